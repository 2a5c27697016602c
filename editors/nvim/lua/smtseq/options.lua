-- What the user has given to setup(), over the defaults.
local M = {}

---@class smtseq.Options
---@field autostart? boolean Start the server for each smt2 buffer
---@field virtual_text? boolean Show verdicts and values in the text
---@field treesitter? boolean Use the parser if it is built
---@field folds? boolean Fold by the parser
---@field settings? table<string, any> The server's settings, without `smtseq.`
---@field server? table<string, any> Fields of the LSP client's configuration, such as `cmd`

---@type smtseq.Options
M.current = {
  autostart = true,
  virtual_text = true,
  treesitter = true,
  folds = true,
  settings = {},
  server = {},
}

---A bad option is reported and left out.
---@param given smtseq.Options
function M.update(given)
  for name, value in pairs(given) do
    local expected = type(M.current[name])
    if expected == type(value) then
      M.current = vim.tbl_deep_extend("force", M.current, { [name] = value })
    else
      local fault = expected == "nil" and "does not exist" or ("must be a " .. expected)
      local message = ("smtseq: the option `%s` %s; see :help smtseq-options"):format(name, fault)
      vim.notify(message, vim.log.levels.WARN)
    end
  end
end

return M
