-- Finds the server and the parser that belong to this copy of the plugin.
local M = {}

-- Where the plugin lies below a clone and below a PREFIX, and where the rest lies then.
local LAYOUTS = {
  { plugin = "/editors/nvim", server = "/build/smtseq", parser = "/build/smt2.so" },
  {
    plugin = "/share/nvim/site/pack/smtseq/start/smtseq",
    server = "/bin/smtseq",
    parser = "/lib/smtseq/smt2.so",
  },
}

local this_file = vim.fn.resolve(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p"))
local plugin = vim.fn.fnamemodify(this_file, ":h:h:h")

---@param part "server"|"parser"
---@return string?
local function beside_plugin(part)
  for _, layout in ipairs(LAYOUTS) do
    local path = plugin:sub(1, -#layout.plugin - 1) .. layout[part]
    if vim.endswith(plugin, layout.plugin) and vim.fn.filereadable(path) == 1 then
      return path
    end
  end
end

---@return string # a bare name is looked up on PATH
function M.server()
  return beside_plugin("server") or "smtseq"
end

---@return string?
function M.parser()
  return beside_plugin("parser") or vim.api.nvim_get_runtime_file("parser/smt2.*", false)[1]
end

---@return string # how to get a server or a parser that is missing
function M.advice()
  local clone = plugin:match("^(.*)" .. LAYOUTS[1].plugin .. "$")
  return clone and ("Run `make deps nvim` in %s."):format(clone)
    or "Run `make deps install` in a clone of smtseq."
end

return M
