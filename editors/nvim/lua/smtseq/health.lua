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
  local own, z3 = unpack(vim.split(version, "\n"))
  report("ok", ("%s at %s"):format(own, vim.fn.exepath(program)))
  local answer = vim.trim(vim.fn.system({ program, "solve", "--timeout", "10", "-" }, PROBE))
  if answer == "sat" then
    report("ok", "the solver runs and finds " .. (z3 or "libz3"))
  else
    local advice = vim.env.SMTSEQ_LIBZ3 and "Correct or unset SMTSEQ_LIBZ3." or paths.advice()
    report("error", "the solver says: " .. answer, advice)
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
