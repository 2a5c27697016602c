-- A window below the source that shows read-only lines, each of which may lead to a place.
local text = require("smtseq.text")

local M = {}

---@class smtseq.Line
---@field [integer] smtseq.Chunk
---@field range? lsp.Range where <CR> goes

---@alias smtseq.Fill fun(show: fun(lines: smtseq.Line[]))

---@class smtseq.Panel
---@field buffer integer
---@field source integer
---@field fill smtseq.Fill
---@field lines smtseq.Line[]

local HIGHLIGHTS = vim.api.nvim_create_namespace("smtseq.panel")
local MIN_HEIGHT = 4

---@type table<string, smtseq.Panel> The open ones, by name.
local panels = {}

---@param buffer integer
---@param lines smtseq.Line[]
---@return string[] # the lines as they stand in the buffer
local function write(buffer, lines)
  local plain = vim.tbl_map(function(line)
    local parts = {}
    for index, chunk in ipairs(line) do
      parts[index] = chunk[1]
    end
    return text.one_line(table.concat(parts))
  end, lines)
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, plain)
  vim.bo[buffer].modifiable = false
  vim.api.nvim_buf_clear_namespace(buffer, HIGHLIGHTS, 0, -1)
  for number, line in ipairs(lines) do
    local column = 0
    for _, chunk in ipairs(line) do
      local mark = { end_col = column + #chunk[1], hl_group = chunk[2] }
      vim.api.nvim_buf_set_extmark(buffer, HIGHLIGHTS, number - 1, column, mark)
      column = mark.end_col
    end
  end
  return plain
end

---Grows the window to its text, up to two fifths of the screen.
---@param window integer
---@param lines string[]
local function fit(window, lines)
  local width, limit, height = vim.api.nvim_win_get_width(window), vim.o.lines * 2 / 5, 0
  for index = 1, math.min(#lines, limit) do
    height = height + math.max(1, math.ceil(vim.fn.strwidth(lines[index]) / width))
  end
  height = math.floor(math.min(height, limit))
  if height > vim.api.nvim_win_get_height(window) then
    vim.api.nvim_win_set_height(window, height)
  end
end

---@param panel smtseq.Panel
local function update(panel)
  panel.fill(function(lines)
    if vim.api.nvim_buf_is_loaded(panel.buffer) then
      panel.lines = lines
      local plain = write(panel.buffer, lines)
      for _, window in ipairs(vim.fn.win_findbuf(panel.buffer)) do
        fit(window, plain)
      end
    end
  end)
end

---@param panel smtseq.Panel
local function follow_line(panel)
  local line = panel.lines[vim.fn.line(".")]
  if line and line.range and vim.api.nvim_buf_is_loaded(panel.source) then
    if vim.fn.win_gotoid(vim.fn.bufwinid(panel.source)) == 0 then
      vim.cmd("aboveleft sbuffer " .. panel.source)
    end
    require("smtseq.client").jump(panel.source, line.range)
  end
end

---@param name string
---@param panel smtseq.Panel
local function create_window(name, panel)
  vim.api.nvim_buf_set_name(panel.buffer, "smtseq://" .. name)
  vim.cmd(("belowright %dsplit"):format(MIN_HEIGHT))
  vim.api.nvim_win_set_buf(0, panel.buffer)
  vim.cmd("setlocal bufhidden=wipe nomodifiable undolevels=-1 winfixheight")
  vim.cmd("setlocal nonumber norelativenumber nolist nospell nofoldenable signcolumn=no")
  vim.cmd("setlocal wrap linebreak breakindent cursorline filetype=smtseq-" .. name)
  vim.keymap.set("n", "q", "<Cmd>quit<CR>", { buffer = panel.buffer, nowait = true })
  vim.keymap.set("n", "<CR>", function()
    follow_line(panel)
  end, { buffer = panel.buffer })
end

---Opens a panel for the current buffer, in place of any of that name, and enters it.
---@param name string
---@param fill smtseq.Fill called again after each edit and each change of a solve
function M.open(name, fill)
  if panels[name] then
    vim.api.nvim_buf_delete(panels[name].buffer, { force = true })
  end
  local source, buffer = vim.api.nvim_get_current_buf(), vim.api.nvim_create_buf(false, true)
  local panel = { buffer = buffer, source = source, fill = fill, lines = {} }
  panels[name] = panel
  create_window(name, panel)

  local group = vim.api.nvim_create_augroup("smtseq." .. name, {})
  vim.api.nvim_create_autocmd({ "TextChanged", "InsertLeave" }, {
    group = group,
    buffer = source,
    callback = function()
      update(panel)
    end,
  })
  vim.api.nvim_create_autocmd("BufWipeout", {
    group = group,
    buffer = buffer,
    callback = function()
      panels[name] = nil
      vim.api.nvim_clear_autocmds({ group = group })
    end,
  })
  update(panel)
end

---@param source integer
function M.refresh(source)
  for _, panel in pairs(panels) do
    if panel.source == source then
      update(panel)
    end
  end
end

---Leaves a panel for a window on its source, so that commands work from there too.
function M.leave()
  for _, panel in pairs(panels) do
    if panel.buffer == vim.api.nvim_get_current_buf() then
      vim.fn.win_gotoid(vim.fn.bufwinid(panel.source))
    end
  end
end

return M
