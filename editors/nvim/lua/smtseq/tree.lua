-- The tree-sitter parser. What differs between Neovim's interfaces to it is kept here.
local M = {}

local LANGUAGE = "smt2"
local IS_MODERN = vim.fn.has("nvim-0.9") == 1

-- Past these, Neovim's highlighter and the folds would hold up typing.
local MAX_BYTES, MAX_LINES, MAX_LINE_BYTES = 512 * 1024, 20000, 1000

---@param buffer integer
---@return boolean
local function is_too_large(buffer)
  local count = vim.api.nvim_buf_line_count(buffer)
  if count > MAX_LINES or vim.api.nvim_buf_get_offset(buffer, count) > MAX_BYTES then
    return true
  end
  for _, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, -1, true)) do
    if #line > MAX_LINE_BYTES then
      return true
    end
  end
  return false
end

---@param name string
---@return vim.treesitter.Query
function M.query(name)
  local query = require("vim.treesitter.query")
  return (IS_MODERN and query.get or query.get_query)(LANGUAGE, name)
end

---@return string? path of the parser, if it and its queries load
---@return string? problem
function M.load()
  local path = require("smtseq.paths").parser()
  if not path then
    return nil, "the parser is not built"
  end
  local loaded, problem = pcall(function()
    if IS_MODERN then
      vim.treesitter.language.add(LANGUAGE, { path = path })
    else
      vim.treesitter.require_language(LANGUAGE, path)
    end
    for _, name in ipairs({ "highlights", "folds", "indents" }) do
      assert(M.query(name), "no query for " .. name)
    end
  end)
  return loaded and path or nil, problem
end

---@param buffer integer
---@return boolean # whether the buffer is now parsed and highlighted
function M.start(buffer)
  if is_too_large(buffer) or not M.load() then
    return false
  elseif IS_MODERN then
    vim.treesitter.start(buffer, LANGUAGE)
    return true
  end
  local highlighter = require("vim.treesitter.highlighter")
  if highlighter.hl_map then -- 0.7 has no colour for this capture
    highlighter.hl_map.attribute = rawget(highlighter.hl_map, "attribute") or "PreProc"
  end
  highlighter.new(vim.treesitter.get_parser(buffer, LANGUAGE))
  vim.b[buffer].ts_highlight = true
  return true
end

---@param buffer integer
---@return boolean
function M.is_active(buffer)
  return require("vim.treesitter.highlighter").active[buffer] ~= nil
end

---@param buffer integer
function M.stop(buffer)
  if M.is_active(buffer) then
    require("vim.treesitter.highlighter").active[buffer]:destroy()
  end
  vim.b[buffer].ts_highlight = nil
end

---@param buffer integer
---@return TSTree # the same object until the text changes
function M.parse(buffer)
  return vim.treesitter.get_parser(buffer, LANGUAGE):parse()[1]
end

return M
