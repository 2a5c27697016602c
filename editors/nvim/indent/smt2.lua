if vim.b.did_indent then
  return
end
vim.b.did_indent = 1

vim.cmd("setlocal autoindent expandtab shiftwidth=2 softtabstop=-1")
if require("smtseq.tree").is_active(vim.api.nvim_get_current_buf()) then
  vim.bo.indentexpr = "v:lua.require'smtseq.indent'.level(v:lnum)"
  vim.bo.indentkeys = "0),!^F,o,O"
else
  vim.bo.lisp = true
  vim.bo.lispwords = "assert,define-fun,define-fun-rec,define-funs-rec,define-const,define-sort,"
    .. "declare-datatype,declare-datatypes,let,forall,exists,lambda,match,!"
end

vim.b.undo_indent = "setlocal autoindent< expandtab< shiftwidth< softtabstop< indentexpr<"
  .. " indentkeys< lisp< lispwords<"
