-- Indents from the `indents` query. The list around a line is found by its parenthesis and not by
-- the extent of its node, because a list that is being typed has no end yet.
local text = require("smtseq.text")
local tree = require("smtseq.tree")

local M = {}

local KEEP = -1

---@param node TSNode
---@return TSNode?
local function last_child(node)
  return node:child_count() > 0 and node:child(node:child_count() - 1) or nil
end

---@param node TSNode
---@return boolean
local function is_closing(node)
  return node:type() == ")" and not node:missing()
end

---@param node TSNode
---@return boolean
local function is_balanced(node)
  local last = last_child(node)
  return last ~= nil and is_closing(last) and not node:has_error()
end

---@param node TSNode
---@return boolean
local function is_standard_command(node)
  return vim.endswith(node:type(), "_command") and node:type() ~= "extension_command"
end

---Walks back from a token, over whole lists where it can.
---@param node TSNode?
---@return TSNode? # the innermost `(` that is open after the token
local function open_parenthesis(node)
  local closed = 0
  while node do
    if node:type() == "(" and closed == 0 then
      return node
    end
    closed = closed + (is_closing(node) and 1 or node:type() == "(" and -1 or 0)
    while not node:prev_sibling() do
      node = node:parent()
      if not node or is_standard_command(node) then
        return nil
      end
    end
    node = node:prev_sibling()
    while last_child(node) and not is_balanced(node) do
      node = last_child(node)
    end
    if is_standard_command(node) then
      return nil
    end
  end
end

---@param list TSNode
---@param buffer integer
---@return boolean
local function aligns(list, buffer)
  local query, row = tree.query("indents"), list:start()
  for capture, node in query:iter_captures(list, buffer, row, row + 1) do
    if node == list then
      return query.captures[capture] == "indent.align"
    end
  end
  return false
end

---@param node TSNode
---@param buffer integer
---@return integer
local function screen_column(node, buffer)
  local row, byte = node:start()
  return vim.fn.strdisplaywidth(text.line(buffer, row):sub(1, byte))
end

---@param parenthesis TSNode
---@param buffer integer
---@return integer # the column of the further items of its list
local function item_column(parenthesis, buffer)
  local list = parenthesis:parent()
  local first = list:field("argument")[1] or parenthesis:next_named_sibling()
  local on_its_line = first and first:start() == parenthesis:start()
  if on_its_line and first:type() ~= "missing_parenthesis" and aligns(list, buffer) then
    return screen_column(first, buffer)
  end
  return screen_column(parenthesis, buffer) + vim.fn.shiftwidth()
end

---@param line integer
---@return integer
function M.level(line)
  local buffer, above = vim.api.nvim_get_current_buf(), vim.fn.prevnonblank(line - 1)
  if above == 0 then
    return 0
  end
  local root = tree.parse(buffer):root()
  local function token(number, pattern)
    local byte = vim.fn.getline(number):find(pattern)
    return byte and root:descendant_for_range(number - 1, byte - 1, number - 1, byte)
  end
  local before, first = token(above, "%S%s*$"), token(line, "%S")
  if before and before:child_count() == 0 and before:end_() >= line - 1 then
    return KEEP -- inside a string, a quoted symbol or a block comment
  elseif first and first:type() == "(" and is_standard_command(first:parent()) then
    return 0
  end
  local parenthesis = open_parenthesis(before)
  if not parenthesis then
    return 0
  end
  -- A chain of `let` stays at one level, as the formatter has it.
  local start = vim.fn.getline(line)
  local chained = start:find("^%s*%(let%f[%s(%z]") and parenthesis:parent():type() == "let_term"
  local column = (chained or start:find("^%s*%)")) and screen_column or item_column
  return column(parenthesis, buffer)
end

return M
