-- Runs at every start of Neovim, so it loads the other modules only when they are used.
local options = require("smtseq.options")

local M = {}

local HIGHLIGHTS = {
  SmtseqSat = "DiagnosticInfo",
  SmtseqUnsat = "DiagnosticInfo",
  SmtseqUnknown = "DiagnosticWarn",
  SmtseqValue = "DiagnosticHint",
  SmtseqNote = "Comment",
  SmtseqName = "Identifier",
  SmtseqSort = "Type",
  SmtseqViolation = "DiagnosticError",
}

local COMMANDS = {
  SmtSolve = { "solve", "Solve the check-sat at or after the cursor" },
  SmtCancel = { "cancel", "Cancel the solves of this buffer" },
  SmtModel = { "model", "Show the model, or the conflicting assertions" },
  SmtGraph = { "graph", "Show the dependency graph" },
}

local function link_highlights()
  for group, target in pairs(HIGHLIGHTS) do
    vim.cmd(("highlight default link %s %s"):format(group, target))
  end
end

---@param group integer
local function detect_filetype(group)
  if vim.fn.has("nvim-0.8") == 1 then
    vim.filetype.add({ extension = { smt2 = "smt2" } })
  else
    vim.api.nvim_create_autocmd({ "BufNewFile", "BufRead" }, {
      group = group,
      pattern = "*.smt2",
      command = "setlocal filetype=smt2",
    })
  end
end

local function create_commands()
  for name, command in pairs(COMMANDS) do
    vim.api.nvim_create_user_command(name, function()
      require("smtseq.commands")[command[1]]()
    end, { desc = command[2], bar = true })
  end
end

---The plugin calls this itself. Each further call changes the options that it names.
---@param given? smtseq.Options
function M.setup(given)
  options.update(given or {})
  local group = vim.api.nvim_create_augroup("smtseq", {})
  vim.api.nvim_create_autocmd("ColorScheme", { group = group, callback = link_highlights })
  link_highlights()
  detect_filetype(group)
  create_commands()
  if given then
    require("smtseq.client").reconfigure()
  end
  if vim.lsp.enable then
    vim.lsp.enable("smtseq", options.current.autostart)
  end
end

return M
