-- A user's first minutes, with nothing but Neovim's own client.

local PATIENCE = 60000 -- milliseconds; only so that a hang ends

local function await(what, condition)
  assert(vim.wait(PATIENCE, condition, 10), "waited in vain for " .. what)
end

local function expect(text, part)
  assert(text:find(part, 1, true), ("no %q in %q"):format(part, text))
end

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "ntx", false)
end

local function diagnostic(code)
  for _, entry in ipairs(vim.diagnostic.get(0)) do
    if entry.code == code then
      return entry
    end
  end
end

local function await_diagnostic(code)
  await(code, function()
    return diagnostic(code) ~= nil
  end)
  return diagnostic(code)
end

local exit_status
local client_id = vim.lsp.start_client({
  name = "smtseq",
  cmd = { vim.env.SMTSEQ, "lsp" },
  on_exit = function(status)
    exit_status = status
  end,
})
local client = vim.lsp.get_client_by_id(client_id)

local function request(method, params)
  local response = assert(client.request_sync(method, params, PATIENCE, 0))
  assert(not response.err, vim.inspect(response.err))
  return response.result
end

local function open(path)
  vim.cmd("edit! " .. path)
  vim.bo.readonly = false
  vim.lsp.buf_attach_client(0, client_id)
  await("the server", function()
    return client.initialized
  end)
end

-- What the floating window shows.
local function hover(pattern)
  assert(vim.fn.search(pattern, "w") > 0)
  vim.lsp.buf.hover()
  await("the hover", function()
    return #vim.api.nvim_list_wins() == 2
  end)
  local window = vim.api.nvim_list_wins()[2]
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  vim.api.nvim_win_close(window, true)
  return table.concat(lines, "\n")
end

local function click_lens()
  local document = vim.lsp.util.make_text_document_params()
  local lens = request("textDocument/codeLens", { textDocument = document })[1]
  return request("workspace/executeCommand", lens.command)
end

local function prove()
  open("examples/version-number.smt2")
  local check_line = vim.fn.search("^(check-sat)", "w")
  type_keys('O(assert (= numbers (str.split version "é")))<Esc>')
  local warning = await_diagnostic("sl-redefinition")
  assert(warning.lnum == check_line - 1)
  expect(warning.message, "numbers")

  type_keys("u")
  await("the warning to go", function()
    return not diagnostic("sl-redefinition")
  end)

  local text = hover([[(= \zsnumbers]])
  expect(text, "numbers : (Seq String)")
  expect(text, "encoded: enc(numbers) = splitstr_e(version)")
  expect(text, "depends on version (input); used by temp, rest")

  assert(click_lens().verdict == "unsat")
  local verdict = await_diagnostic("verdict")
  assert(verdict.lnum == check_line - 1)
  expect(verdict.message, "unsat")
end

local function find_the_bug()
  open("examples/version-number-bug.smt2")
  local result = click_lens()
  assert(result.verdict == "sat")
  local numbers = vim.tbl_filter(function(entry)
    return entry.name == "numbers"
  end, result.model)[1]
  assert(#vim.fn.json_decode(numbers.display) > 1)
  expect(await_diagnostic("verdict").message, "numbers = " .. numbers.display)
  expect(hover([[(= \zsnumbers]]), "last model: " .. numbers.display .. " = †")
end

local passed, problem = xpcall(function()
  prove()
  find_the_bug()
  client.stop()
  await("the server to end", function()
    return exit_status ~= nil
  end)
  assert(exit_status == 0)
end, debug.traceback)

if passed then
  io.stdout:write("passed\n")
  vim.cmd("qall!")
else
  io.stderr:write(problem .. "\n")
  vim.cmd("cquit")
end
