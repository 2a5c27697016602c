-- The lines of :SmtModel.
local text = require("smtseq.text")

local M = {}

local MAX_NAME_WIDTH = 24
local MAX_VALUE_LETTERS = 10000

---@param model smtseq.Value[]
---@param field "name"|"sort"
---@return fun(value: smtseq.Value): string # the field, padded to a column
local function column(model, field)
  local width = 0
  for _, value in ipairs(model) do
    width = math.min(math.max(width, vim.fn.strwidth(value[field])), MAX_NAME_WIDTH)
  end
  return function(value)
    return value[field] .. (" "):rep(width - vim.fn.strwidth(value[field])) .. "  "
  end
end

---@param lines smtseq.Line[]
---@param value smtseq.Value a sequence
local function add_elements(lines, value)
  local function add(label, chunk)
    table.insert(lines, { { ("  %-8s "):format(label), "SmtseqNote" }, chunk, range = value.range })
  end
  local length = { "  " .. text.count(value.length, "element"), "SmtseqNote" }
  vim.list_extend(lines, { {}, { { value.name, "SmtseqName" }, length, range = value.range } })
  for index, element in ipairs(value.elements) do
    add(("[%d]"):format(index - 1), { text.shorten(element, MAX_VALUE_LETTERS), "String" })
  end
  if value.length > #value.elements then
    add("…", { text.count(value.length - #value.elements, "more element"), "SmtseqNote" })
  end
  if value.encoding then
    add("encoded", { text.shorten(value.encoding, MAX_VALUE_LETTERS) })
  end
end

---@param lines smtseq.Line[]
---@param model smtseq.Value[]
local function add_model(lines, model)
  local name, sort = column(model, "name"), column(model, "sort")
  for _, value in ipairs(model) do
    table.insert(lines, {
      { name(value), "SmtseqName" },
      { sort(value), "SmtseqSort" },
      { text.shorten(value.display, MAX_VALUE_LETTERS), "String" },
      range = value.range,
    })
  end
  for _, value in ipairs(model) do
    if value.elements then
      add_elements(lines, value)
    end
  end
end

---@param buffer integer
---@param solve? smtseq.Solve
---@return smtseq.Line[]
function M.lines(buffer, solve)
  if not solve then
    return { { { "no result (:SmtSolve solves)", "SmtseqNote" } } }
  end
  local lines = { text.status(solve) }
  if solve.state ~= "done" then
    return lines
  end
  lines[1].range = solve.range
  add_model(lines, solve.result.model)
  for _, range in ipairs(solve.result.core) do
    local source = vim.trim(text.line(buffer, range.start.line) or "")
    table.insert(lines, {
      { ("line %-4d "):format(range.start.line + 1), "SmtseqNote" },
      { text.shorten(source, MAX_VALUE_LETTERS) },
      { range["end"].line > range.start.line and " …" or "", "SmtseqNote" },
      range = range,
    })
  end
  return lines
end

return M
