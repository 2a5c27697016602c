-- :SmtSolve, :SmtCancel, :SmtModel and :SmtGraph.
local client = require("smtseq.client")
local panel = require("smtseq.panel")
local results = require("smtseq.results")
local text = require("smtseq.text")

local M = {}

---The start of the cursor's line, unless the column must choose among several checks on it.
---@param encoding string
---@return lsp.Position
local function cursor_position(encoding)
  local position = vim.lsp.util.make_position_params(0, encoding).position
  local _, checks = vim.api.nvim_get_current_line():gsub("check%-sat", "")
  return { line = position.line, character = checks > 1 and position.character or 0 }
end

---@param action fun(buffer: integer, position: lsp.Position)
---@return fun()
local function command(action)
  return function()
    panel.leave()
    local buffer = vim.api.nvim_get_current_buf()
    local server, problem = client.connect(buffer)
    if server then
      action(buffer, cursor_position(server.offset_encoding))
    else
      vim.notify("smtseq: " .. problem, vim.log.levels.WARN)
    end
  end
end

---The check-sat may be off the screen. A message that wraps would ask for a key.
---@param result smtseq.Result
local function echo_verdict(result)
  local chunks = text.verdict(result)
  chunks[2][1] = text.shorten(chunks[2][1], vim.v.echospace - #result.verdict - 1)
  vim.api.nvim_echo(chunks, false, {})
end

M.solve = command(function(buffer, position)
  client.execute(buffer, "smtseq.solve", position, echo_verdict)
end)

M.cancel = command(function(buffer)
  client.execute(buffer, "smtseq.cancel", nil, function(result)
    vim.notify("smtseq: cancelled " .. text.count(result.cancelled, "solve"))
  end)
end)

M.model = command(function(buffer, position)
  local latest = results.find(buffer)
  local on_a_check = vim.api.nvim_get_current_line():find("^[^;]*%(%s*check%-sat")
  local chosen = results.find(buffer, on_a_check and position.line or nil)
  if not chosen or chosen.state == "stale" or chosen.state == "cancelled" then
    client.execute(buffer, "smtseq.solve", position, echo_verdict)
  end
  panel.open("model", function(show)
    local newest = results.find(buffer)
    show(require("smtseq.model_view").lines(buffer, newest == latest and chosen or newest))
  end)
end)

M.graph = command(function(buffer, position)
  -- A mark, so that the panel stays with its check-sat when lines come and go above it.
  local marks = vim.api.nvim_create_namespace("smtseq.graph")
  vim.api.nvim_buf_set_extmark(buffer, marks, position.line, 0, { id = 1 })
  panel.open("graph", function(show)
    position.line = vim.api.nvim_buf_get_extmark_by_id(buffer, marks, 1, {})[1] or position.line
    client.execute(buffer, "smtseq.graph", position, function(graph)
      show(require("smtseq.graph_view").lines(graph))
    end)
  end)
end)

return M
