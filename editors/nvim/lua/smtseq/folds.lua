-- Folds from the `folds` query. Neovim does this itself from 0.9.
local tree = require("smtseq.tree")

local M = {}

---@type table<TSTree, (string|integer)[]> The value of 'foldexpr' on each line.
local cache = setmetatable({}, { __mode = "k" })

---Of the folds that start on one line, only the outermost counts.
---@param root TSNode
---@param buffer integer
---@return (string|integer)[]
local function levels_of(root, buffer)
  local last_rows = {} ---@type table<integer, integer> by first row
  for _, node in tree.query("folds"):iter_captures(root, buffer, 0, root:end_() + 1) do
    local first, _, last = node:range()
    if last > (last_rows[first] or first) then
      last_rows[first] = last
    end
  end
  local levels, open = {}, {}
  for row = 0, root:end_() do
    while #open > 0 and open[#open] < (last_rows[row] or row) do
      table.remove(open)
    end
    open[#open + 1] = last_rows[row]
    levels[row + 1] = last_rows[row] and ">" .. #open or #open
  end
  return levels
end

---@param line integer
---@return string|integer
function M.level(line)
  local buffer = vim.api.nvim_get_current_buf()
  local parsed = tree.parse(buffer)
  cache[parsed] = cache[parsed] or levels_of(parsed:root(), buffer)
  return cache[parsed][line] or 0
end

---Sets up the current window, with all folds open unless 'foldlevelstart' says otherwise.
---@param buffer integer
function M.enable(buffer)
  local expression = vim.treesitter.foldexpr and "v:lua.vim.treesitter.foldexpr()"
    or "v:lua.require'smtseq.folds'.level(v:lnum)"
  vim.cmd("setlocal foldmethod=expr foldexpr=" .. expression)
  if vim.o.foldlevelstart < 0 then
    vim.cmd("setlocal foldlevel=99")
  end
  if vim.treesitter.foldexpr then
    return
  end
  -- Neovim asks for the levels before it tells the parser of an edit, so it must ask again.
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave" }, {
    group = vim.api.nvim_create_augroup("smtseq.folds." .. buffer, {}),
    buffer = buffer,
    callback = function()
      if vim.wo.foldmethod == "expr" and vim.wo.foldexpr == expression then
        vim.cmd("setlocal foldmethod=expr")
      end
    end,
  })
end

return M
