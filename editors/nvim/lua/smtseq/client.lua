-- Starts the server and talks to it. What differs between Neovim's LSP clients is kept here.
local options = require("smtseq.options")
local paths = require("smtseq.paths")

local M = {}

local NAME = "smtseq"
local START_MILLISECONDS = 5000
local HAS_CONFIGS = vim.lsp.enable ~= nil -- from 0.11

---@type integer? The client that all buffers share before 0.11.
local shared_id

---@param client vim.lsp.Client
---@param method "request"|"notify"
local function call(client, method, ...)
  if HAS_CONFIGS then
    client[method](client, ...)
  else
    client[method](...)
  end
end

---@param buffer? integer
---@return vim.lsp.Client[] # ours that are ready; of one buffer, if that is given
local function clients(buffer)
  return vim.tbl_filter(function(client)
    return client.name == NAME
      and client.initialized
      and (not buffer or vim.lsp.buf_is_attached(buffer, client.id))
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

---Virtual text takes the place of the `verdict` diagnostic.
---@param method string
---@param field string the one that lists the diagnostics
---@return lsp.Handler
local function without_verdicts(method, field)
  return function(problem, result, ...)
    if options.current.virtual_text and result and result[field] then
      result[field] = vim.tbl_filter(function(diagnostic)
        return diagnostic.code ~= "verdict"
      end, result[field])
    end
    return vim.lsp.handlers[method](problem, result, ...)
  end
end

---@return table<string, lsp.Handler>
local function handlers()
  local push, pull = "textDocument/publishDiagnostics", "textDocument/diagnostic"
  return {
    [push] = without_verdicts(push, "diagnostics"),
    [pull] = without_verdicts(pull, "items"),
    ["smtseq/solveStatus"] = function(_, status)
      require("smtseq.results").receive(status)
    end,
  }
end

---@return table # the part of the configuration that the options decide
local function chosen_config()
  local current = options.current
  -- Virtual text also takes the place of inlay hints.
  local defaults = { inlayHints = not current.virtual_text }
  local section = vim.tbl_extend("force", defaults, current.settings)
  return vim.tbl_deep_extend("force", { settings = { smtseq = section } }, current.server)
end

---@return vim.lsp.Config
function M.config()
  local capabilities = HAS_CONFIGS and {} or vim.lsp.protocol.make_client_capabilities()
  capabilities.experimental = { smtseqSolveStatus = true }
  return vim.tbl_deep_extend("force", {
    name = NAME,
    cmd = { paths.server(), "lsp" },
    filetypes = { "smt2" },
    capabilities = capabilities,
    handlers = handlers(),
    -- So that the settings hold from the first request on.
    before_init = function(params, config)
      params.initializationOptions = params.initializationOptions or config.settings
    end,
    on_exit = vim.schedule_wrap(function()
      require("smtseq.results").outdate_all()
    end),
  }, chosen_config())
end

---@return vim.lsp.Config # with what the user has given to vim.lsp.config()
local function final_config()
  return HAS_CONFIGS and vim.deepcopy(vim.lsp.config[NAME]) or M.config()
end

---Passes on a change of the options.
function M.reconfigure()
  if HAS_CONFIGS then
    vim.lsp.config(NAME, chosen_config())
  end
  for _, client in ipairs(clients()) do
    local settings = final_config().settings
    client.settings, client.config.settings = settings, settings
    call(client, "notify", "workspace/didChangeConfiguration", { settings = settings })
  end
end

---@return string? program nil if the user starts the server by a function
---@return string? problem why it cannot be run
function M.program()
  local command = final_config().cmd
  local program = type(command) == "table" and command[1] or nil
  if type(command) == "function" or program and vim.fn.executable(program) == 1 then
    return program
  elseif program == "smtseq" then
    return program, "the server is neither built nor on PATH. " .. paths.advice()
  end
  return program, ("cannot run %s; see :help smtseq-options"):format(vim.inspect(command))
end

---Gives a buffer the defaults that Neovim itself gives from 0.10.
---@param buffer integer
local function add_defaults(buffer)
  vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  vim.bo[buffer].tagfunc = "v:lua.vim.lsp.tagfunc"
  vim.bo[buffer].formatexpr = "v:lua.vim.lsp.formatexpr()"
  if vim.fn.maparg("K", "n") == "" then
    vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = buffer })
  end
end

---@param buffer integer
local function attach(buffer)
  if HAS_CONFIGS then
    vim.lsp.start(final_config(), { bufnr = buffer })
    return
  end
  if not (shared_id and vim.lsp.get_client_by_id(shared_id)) then
    shared_id = vim.lsp.start_client(M.config())
  end
  if shared_id then
    vim.lsp.buf_attach_client(buffer, shared_id)
    add_defaults(buffer)
  end
end

---@param buffer integer
---@return boolean
local function is_file(buffer)
  return vim.bo[buffer].buftype == "" and vim.api.nvim_buf_get_name(buffer) ~= ""
end

---@param buffer integer one that has just become an smt2 buffer
function M.on_open(buffer)
  if not is_file(buffer) then
    return
  end
  local _, problem = M.program()
  if problem then
    vim.schedule(function()
      vim.notify_once("smtseq: " .. problem, vim.log.levels.WARN)
    end)
  elseif not HAS_CONFIGS then
    attach(buffer)
  end
end

---Also the other buffers, which have lost the server if it has ended.
---@param buffer integer
local function attach_again(buffer)
  attach(buffer)
  for _, other in ipairs(options.current.autostart and vim.api.nvim_list_bufs() or {}) do
    local is_ours = vim.api.nvim_buf_is_loaded(other) and vim.bo[other].filetype == "smt2"
    if other ~= buffer and is_ours and is_file(other) and #clients(other) == 0 then
      attach(other)
    end
  end
end

---Starts the server if it does not run, and waits until it is ready.
---@param buffer integer
---@return vim.lsp.Client? client
---@return string? problem
function M.connect(buffer)
  if #clients(buffer) == 0 then
    local _, problem = M.program()
    if vim.bo[buffer].filetype ~= "smt2" then
      return nil, "this is not an smt2 buffer"
    elseif not is_file(buffer) then
      return nil, "this buffer has no file; name it with :write NAME.smt2"
    elseif problem then
      return nil, problem
    end
    attach_again(buffer)
    vim.wait(START_MILLISECONDS, function()
      return #clients(buffer) > 0
    end, 10)
  end
  return clients(buffer)[1], "the server did not start; see :checkhealth smtseq"
end

---An error is reported, unless it only says that the answer is no longer wanted.
---@param buffer integer
---@param command string
---@param position? lsp.Position chooses the check-sat
---@param on_result fun(result: table)
function M.execute(buffer, command, position, on_result)
  local client = clients(buffer)[1]
  if not client then
    return
  end
  local codes = vim.lsp.protocol.ErrorCodes
  local params = { command = command, arguments = { vim.uri_from_bufnr(buffer), position } }
  call(client, "request", "workspace/executeCommand", params, function(problem, result)
    if problem and problem.code ~= codes.ContentModified then
      vim.notify("smtseq: " .. problem.message, vim.log.levels.ERROR)
    elseif result and vim.api.nvim_buf_is_loaded(buffer) then
      on_result(result)
    end
  end, buffer)
end

---Moves the cursor of the current window.
---@param buffer integer
---@param range lsp.Range
function M.jump(buffer, range)
  local client = clients(buffer)[1]
  local show = vim.lsp.util.show_document or vim.lsp.util.jump_to_location
  local location = { uri = vim.uri_from_bufnr(buffer), range = range }
  show(location, client and client.offset_encoding or "utf-16")
end

return M
