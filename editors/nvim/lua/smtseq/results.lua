-- The solves of each buffer, as the server reports them, and their virtual text.
local options = require("smtseq.options")
local text = require("smtseq.text")

local M = {}

---@class smtseq.Value
---@field name string
---@field sort string
---@field display string
---@field range lsp.Range of the declared name
---@field elements? string[] the first elements of a sequence
---@field length? integer
---@field encoding? string

---@class smtseq.Result
---@field verdict "sat"|"unsat"|"unknown"
---@field engine string
---@field milliseconds integer
---@field reason? string
---@field core lsp.Range[]
---@field model smtseq.Value[]

---@class smtseq.Solve
---@field uri string
---@field version integer
---@field range lsp.Range of the check-sat
---@field state "running"|"done"|"stale"|"cancelled"
---@field result? smtseq.Result
---@field line? string the text on which the verdict stands
---@field mark? integer the extmark that follows that line

local VERDICTS = vim.api.nvim_create_namespace("smtseq.verdicts")
local VALUES = vim.api.nvim_create_namespace("smtseq.values")
local MAX_VALUE_LETTERS = 80

---@type table<integer, smtseq.Solve[]> By buffer, the latest last.
local solves = {}

---@param buffer integer
local function announce(buffer)
  require("smtseq.panel").refresh(buffer)
end

---The server may count more lines: to it, a lone CR ends one.
---@param buffer integer
---@param range lsp.Range
---@return integer
local function row_of(buffer, range)
  return math.min(range.start.line, vim.api.nvim_buf_line_count(buffer) - 1)
end

---@param buffer integer
---@param solve smtseq.Solve
---@param row integer
local function draw_verdict(buffer, solve, row)
  local chunks = text.status(solve)
  table.insert(chunks, 1, { " " })
  solve.line = text.line(buffer, row)
  solve.mark = vim.api.nvim_buf_set_extmark(buffer, VERDICTS, row, 0, {
    id = solve.mark,
    virt_text = options.current.virtual_text and chunks or nil,
    hl_mode = "combine",
  })
end

---@param buffer integer
---@param model smtseq.Value[]
local function draw_values(buffer, model)
  vim.api.nvim_buf_clear_namespace(buffer, VALUES, 0, -1)
  local rows = {} ---@type table<integer, smtseq.Value[]>
  for _, value in ipairs(options.current.virtual_text and model or {}) do
    local row = row_of(buffer, value.range)
    rows[row] = rows[row] or {}
    table.insert(rows[row], value)
  end
  for row, values in pairs(rows) do
    local parts = vim.tbl_map(function(value)
      local name = #values > 1 and value.name .. " " or ""
      return name .. "= " .. text.shorten(value.display, MAX_VALUE_LETTERS)
    end, values)
    vim.api.nvim_buf_set_extmark(buffer, VALUES, row, 0, {
      virt_text = { { " " .. text.one_line(table.concat(parts, ", ")), "SmtseqValue" } },
      hl_mode = "combine",
    })
  end
end

---@param buffer integer
---@param keep fun(solve: smtseq.Solve): boolean
local function filter(buffer, keep)
  solves[buffer] = vim.tbl_filter(function(solve)
    return keep(solve) or not vim.api.nvim_buf_del_extmark(buffer, VERDICTS, solve.mark)
  end, solves[buffer])
end

---Values go at once. A verdict stays, marked as stale, for as long as its own line does.
---@param buffer integer
local function outdate(buffer)
  if #(solves[buffer] or {}) == 0 then
    return
  end
  draw_values(buffer, {})
  local was_current = M.find(buffer).state ~= "stale"
  filter(buffer, function(solve)
    local row = vim.api.nvim_buf_get_extmark_by_id(buffer, VERDICTS, solve.mark, {})[1]
    solve.state = "stale"
    if not (solve.result and row and text.line(buffer, row) == solve.line) then
      return false
    end
    draw_verdict(buffer, solve, row)
    return true
  end)
  if was_current then
    announce(buffer)
  end
end

function M.outdate_all()
  for buffer in pairs(solves) do
    outdate(buffer)
  end
end

---The server hears of an edit only after a delay, so the buffer itself is watched.
---@param buffer integer
local function watch(buffer)
  solves[buffer] = {}
  local function forget()
    vim.api.nvim_buf_clear_namespace(buffer, VERDICTS, 0, -1)
    vim.api.nvim_buf_clear_namespace(buffer, VALUES, 0, -1)
    solves[buffer] = {}
    vim.schedule(function()
      announce(buffer)
    end)
  end
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = vim.schedule_wrap(function()
      outdate(buffer)
    end),
    on_reload = forget,
    on_detach = function()
      forget()
      solves[buffer] = nil
    end,
  })
end

---@param uri string
---@return integer?
local function buffer_of(uri)
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.uri_from_bufnr(buffer) == uri then
      return buffer
    end
  end
end

---@param solve smtseq.Solve the parameters of smtseq/solveStatus
function M.receive(solve)
  local buffer = buffer_of(solve.uri)
  if buffer and solve.state == "stale" then
    outdate(buffer)
  elseif buffer and solve.version == vim.lsp.util.buf_versions[buffer] then
    if not solves[buffer] then
      watch(buffer)
    end
    filter(buffer, function(other)
      return other.state ~= "stale" and not vim.deep_equal(other.range, solve.range)
    end)
    table.insert(solves[buffer], solve)
    draw_verdict(buffer, solve, row_of(buffer, solve.range))
    draw_values(buffer, solve.state == "done" and solve.result.model or {})
    announce(buffer)
  end
end

---@param buffer integer
---@param row? integer
---@return smtseq.Solve? # the one on that row if a row is given, else the latest
function M.find(buffer, row)
  local found = vim.tbl_filter(function(solve)
    return not row or solve.range.start.line == row
  end, solves[buffer] or {})
  return found[#found]
end

return M
