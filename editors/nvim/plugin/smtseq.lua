if vim.fn.has("nvim-0.7") == 1 then
  require("smtseq").setup()
end
