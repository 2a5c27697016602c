if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

local buffer = vim.api.nvim_get_current_buf()
local options = require("smtseq.options").current
local tree = require("smtseq.tree")

vim.bo.commentstring = "; %s"
vim.bo.comments = ":;;;,:;;,:;"
vim.bo.iskeyword = "@,48-57,~,!,@-@,$,%,&,*,_,-,+,=,<,>,.,?,/,94"
vim.cmd("setlocal formatoptions-=t formatoptions+=croql")
local undo = "setlocal commentstring< comments< iskeyword< formatoptions<"

if options.treesitter and tree.start(buffer) then
  undo = undo .. " | call v:lua.require'smtseq.tree'.stop(bufnr())"
  if options.folds then
    require("smtseq.folds").enable(buffer)
    undo = undo .. " | setlocal foldmethod< foldexpr< foldlevel<"
  end
end
vim.b.undo_ftplugin = undo

if options.autostart then
  require("smtseq.client").on_open(buffer)
end
