-- Pieces of text that the virtual text, the panels and the messages share.
local M = {}

---@alias smtseq.Chunk { [1]: string, [2]: string? } Text and its highlight group.

local VERDICT_GROUPS = { sat = "SmtseqSat", unsat = "SmtseqUnsat", unknown = "SmtseqUnknown" }

---@param buffer integer
---@param row integer
---@return string? # nil past the end
function M.line(buffer, row)
  return vim.api.nvim_buf_get_lines(buffer, row, row + 1, false)[1]
end

---A quoted symbol may hold any character, also a line break.
---@param text string
---@return string
function M.one_line(text)
  return (text:gsub("[%z\1-\31\127]", " "))
end

---@param text string
---@param letters integer
---@return string
function M.shorten(text, letters)
  local start = vim.fn.strcharpart(text, 0, letters)
  return #start < #text and start .. "…" or text
end

---@param count integer
---@param noun string
---@return string
function M.count(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

---@param milliseconds integer
---@return string
local function duration(milliseconds)
  if milliseconds >= 1000 then
    return ("%.1f s"):format(milliseconds / 1000)
  end
  return milliseconds == 0 and "under 1 ms" or ("%d ms"):format(milliseconds)
end

---@param result smtseq.Result
---@return smtseq.Chunk[]
function M.verdict(result)
  local note = (" (%s, %s)"):format(result.engine, duration(result.milliseconds))
  if type(result.reason) == "string" then -- null is nil or vim.NIL, by version
    note = note .. ": " .. M.one_line(result.reason)
  elseif #result.core == 1 then
    note = note .. ": one assertion cannot hold"
  elseif #result.core > 1 then
    note = note .. (": %d assertions conflict"):format(#result.core)
  end
  return { { result.verdict, VERDICT_GROUPS[result.verdict] }, { note, "SmtseqNote" } }
end

---@param solve smtseq.Solve
---@return smtseq.Chunk[]
function M.status(solve)
  if solve.state == "done" then
    return M.verdict(solve.result)
  elseif solve.state == "running" then
    return { { "solving… (:SmtCancel stops it)", "SmtseqNote" } }
  elseif solve.state == "stale" then
    return { { "stale (:SmtSolve solves again)", "SmtseqNote" } }
  end
  return { { "cancelled", "SmtseqNote" } }
end

return M
