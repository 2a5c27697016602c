-- The lines of :SmtGraph: a tree under each variable that nothing reads, down to the inputs.
local M = {}

---@class smtseq.Definition
---@field text string
---@field range lsp.Range
---@field conditional boolean
---@field violating boolean

---@class smtseq.Node
---@field name string
---@field sort string
---@field role "input"|"defined"|"ground"
---@field range lsp.Range
---@field definitions smtseq.Definition[]
---@field violating boolean

---@class smtseq.Graph
---@field fragment string
---@field summary string
---@field nodes smtseq.Node[]
---@field edges { from: string, to: string }[]
---@field violations lsp.Diagnostic[]
---@field truncated boolean

---@class smtseq.Forest
---@field lines smtseq.Line[]
---@field reads table<string, smtseq.Node[]> what each variable is defined from
---@field roots smtseq.Node[] grows while it is drawn
---@field drawn table<string, boolean>

-- A longer chain goes on in a tree of its own, which also bounds the recursion.
local MAX_DEPTH = 12

---@param node smtseq.Node
---@param branch string
---@param note string
---@return smtseq.Line
local function mention(node, branch, note)
  return {
    { branch, "SmtseqNote" },
    { node.name, node.violating and "SmtseqViolation" or "SmtseqName" },
    { " : " .. node.sort, "SmtseqSort" },
    { "  " .. note, "SmtseqNote" },
    range = node.range,
  }
end

---@param node smtseq.Node
---@param definition smtseq.Definition
---@param branch string
---@return smtseq.Line
local function defining(node, definition, branch)
  local name = vim.startswith(definition.text, node.name) and node.name or ""
  local fault = definition.violating and "SmtseqViolation" or nil
  return {
    { branch, "SmtseqNote" },
    { name, fault or "SmtseqName" },
    { definition.text:sub(#name + 1), fault },
    { definition.conditional and "  in one branch" or "", "SmtseqNote" },
    range = definition.range,
  }
end

---@param forest smtseq.Forest
---@param node smtseq.Node
---@param branch string what stands before its first line
---@param margin string what stands before the lines below that
---@param depth integer
local function draw(forest, node, branch, margin, depth)
  local lines, reads = forest.lines, forest.reads[node.name]
  if #node.definitions == 0 then
    forest.drawn[node.name] = true
    table.insert(lines, mention(node, branch, node.role))
  elseif forest.drawn[node.name] then
    table.insert(lines, mention(node, branch, "see above"))
  elseif depth > MAX_DEPTH then
    table.insert(forest.roots, node)
    table.insert(lines, mention(node, branch, "see below"))
  else
    forest.drawn[node.name] = true
    for index, definition in ipairs(node.definitions) do
      table.insert(lines, defining(node, definition, index == 1 and branch or margin))
    end
    for index, read in ipairs(reads) do
      local fork, trunk = unpack(index < #reads and { "├─ ", "│  " } or { "└─ ", "   " })
      draw(forest, read, margin .. fork, margin .. trunk, depth + 1)
    end
  end
end

---@param graph smtseq.Graph
---@param lines smtseq.Line[]
---@return smtseq.Forest
local function plant(graph, lines)
  local nodes, reads, readers = {}, {}, {}
  for _, node in ipairs(graph.nodes) do
    nodes[node.name], reads[node.name], readers[node.name] = node, {}, {}
  end
  for _, edge in ipairs(graph.edges) do
    if not readers[edge.to][edge.from] then
      readers[edge.to][edge.from] = true
      table.insert(reads[edge.from], nodes[edge.to])
    end
  end
  local roots = vim.tbl_filter(function(node)
    return next(readers[node.name]) == nil
  end, graph.nodes)
  return { lines = lines, reads = reads, roots = roots, drawn = {} }
end

---@param forest smtseq.Forest
local function draw_roots(forest)
  for _, root in ipairs(forest.roots) do
    if not forest.drawn[root.name] then
      draw(forest, root, "", "", 0)
    end
  end
end

---@param graph smtseq.Graph
---@return smtseq.Line[]
function M.lines(graph)
  local title = graph.summary:gsub("^%l", string.upper)
  local lines = { { { title, #graph.violations > 0 and "SmtseqViolation" or "Title" } } }
  if graph.truncated then
    table.insert(lines, { { "There are too many edges to show them all.", "SmtseqNote" } })
  end
  table.insert(lines, {})

  local forest = plant(graph, lines)
  draw_roots(forest)
  for _, node in ipairs(graph.nodes) do -- no root leads to a cycle that nothing else reads
    forest.roots = { node }
    draw_roots(forest)
  end

  if #graph.violations > 0 then
    table.insert(lines, {})
  end
  for _, violation in ipairs(graph.violations) do
    table.insert(lines, {
      { ("line %d: "):format(violation.range.start.line + 1), "SmtseqNote" },
      { violation.code .. ": ", "SmtseqViolation" },
      { violation.message },
      range = violation.range,
    })
  end
  return lines
end

return M
