-- :checkhealth smtseq
local paths = require("smtseq.paths")

local M = {}

-- Only the arithmetic of libz3 finds the numbers.
local PROBE = [[
(declare-const x Int) (declare-const y Int)
(assert (= (+ (* 1009 x) (* 2003 y)) 7)) (assert (> x (+ y 100000))) (check-sat)
]]

---@param kind "start"|"ok"|"warn"|"error"
---@param message string
---@param advice? string
local function report(kind, message, advice)
  local health = vim.health or require("health")
  local write = health[kind] or health["report_" .. kind]
  write(message, unpack({ advice }))
end

---@param program string
local function check_program(program)
  local version = vim.trim(vim.fn.system({ program, "--version" }))
  if vim.v.shell_error ~= 0 or not vim.startswith(version, "smtseq ") then
    report("error", ("`%s --version` says: %s"):format(program, version), paths.advice())
    return
  end
  report("ok", ("%s at %s"):format(version, vim.fn.exepath(program)))
  local answer = vim.trim(vim.fn.system({ program, "solve", "--timeout", "10", "-" }, PROBE))
  if answer == "sat" then
    report("ok", "the solver runs and finds libz3")
  else
    report("error", "the solver says: " .. answer, "Install libz3 (on Debian, libz3-4).")
  end
end

function M.check()
  report("start", "Server")
  local program, problem = require("smtseq.client").program()
  if problem then
    report("error", problem)
  elseif program then
    check_program(program)
  else
    report("ok", "started by the function in `cmd`")
  end

  report("start", "Tree-sitter")
  local parser, fault = require("smtseq.tree").load()
  if parser then
    report("ok", "parser at " .. parser)
  else
    report("warn", fault .. ", so there are plain highlights and no folds", paths.advice())
  end
end

return M
