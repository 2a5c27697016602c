#include "lsp/features/hover_graph.h"

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "lsp/features/verdict.h"

enum { MAX_STEPS = 12, MAX_CONSTRAINTS = 8, MAX_PATHS = 4, CONSTRAINT_BYTES = 160 };

// Marks the nodes, and all that they are computed from.
static bool *reach(Lines *self, const Graph *graph, Ids pending) {
    bool *reached = arena_new(self->text.arena, bool, graph->nodes.count);
    while (pending.count) {
        uint32_t node = array_pop(&pending);
        if (reached[node]) continue;
        reached[node] = true;
        array_each (edge, &graph->nodes.items[node].dependencies)
            array_push(self->text.arena, &pending, graph->edges.items[*edge].to);
    }
    return reached;
}

// Of the nodes that are `wanted`, or of all if that is NULL.
static void add_order(Lines *self, const Graph *graph, const bool *wanted) {
    Ids defined = {0}, inputs = {0};
    array_each (node, &graph->order)
        if (!wanted || wanted[*node]) array_push(self->text.arena, &defined, *node);
    for (uint32_t i = 0; i < graph->nodes.count; i++)
        if (graph->nodes.items[i].role == ROLE_INPUT &&
            (wanted ? wanted[i] : graph->nodes.items[i].users.count))
            array_push(self->text.arena, &inputs, i);
    if (!defined.count && !inputs.count) return;
    Buffer *out = lines_begin(self, defined.count ? "propagation: back through "
                                                  : "propagation: none; it constrains");
    lines_variables(self, "", graph, defined, false);
    if (!inputs.count) return;
    buffer_format(out, "%s the input%s ", defined.count ? " to" : "", inputs.count > 1 ? "s" : "");
    lines_variables(self, "", graph, inputs, false);
}

static void add_fragment(Lines *self, const char *lead, const Graph *graph) {
    graph_describe_verdict(lines_begin(self, lead), graph);
    const Diagnostics *violations = &graph->violations;
    for (uint32_t i = 0; i < violations->count && i < MAX_PATHS; i++) {
        Buffer *out = i ? &self->text : lines_begin(self, "violations: ");
        buffer_format(out, "%s%s on line %u", i ? ", " : "",
                      code_info(violations->items[i].code)->name,
                      lines_number(self, violations->items[i].range));
    }
    if (violations->count > MAX_PATHS)
        buffer_format(&self->text, " and %u more", violations->count - MAX_PATHS);
}

static bool is_in_force(const Graph *graph, const Command *command) {
    array_each (assertion, &graph->assertions)
        if (assertion->range.start == command->range.start) return true;
    return false;
}

void lines_assertion(Lines *self) {
    if (self->command->has_errors) return;
    const Term *term = lines_expand(self, self->command->terms.items[0]);
    describe_term(lines_begin(self, "assert "), term, DESCRIBE_LONG);
    describe_encoded(lines_begin(self, "encoded: "), term, true, DESCRIBE_LONG);

    uint32_t index = lines_next_check(self);
    const Command *check = document_command(self->file->document, index);
    const Graph *graph = lines_graph_around(self, index, term);
    if (!is_in_force(graph, self->command)) {
        graph = lines_graph_around(self, self->command->index + 1, term);
        check = NULL;
    }
    add_fragment(self,
                 check ? arena_format(self->text.arena,
                                      "at the check on line %u: ", lines_number(self, check->range))
                       : "fragment: ",
                 graph);
    add_order(self, graph, reach(self, graph, lines_nodes(self, graph, term)));
}

void lines_check(Lines *self) {
    const Graph *graph = lines_graph(self);
    uint32_t count = graph->assertions.count;
    buffer_format(lines_begin(self, self->command->name), " of %u constraint%s", count,
                  count == 1 ? "" : "s");
    const Outcome *outcome = open_file_outcome(self->file, (Check){.index = self->command->index});
    if (outcome) buffer_format(&self->text, ": %s", verdict_title(self->text.arena, outcome));
    add_fragment(self, "fragment: ", graph);
    add_order(self, graph, NULL);
    if (count) lines_begin(self, "encoded:");
    for (uint32_t i = 0; i < count && i < MAX_CONSTRAINTS; i++)
        describe_encoded(lines_begin(self, "  "), graph->assertions.items[i].term, true,
                         CONSTRAINT_BYTES);
    if (count > MAX_CONSTRAINTS)
        buffer_format(lines_begin(self, "  "), "and %u more; `smtseq explain` lists all",
                      count - MAX_CONSTRAINTS);
}

// Violations

// The edges of the definition at `range`, while there is room.
static void add_edges(Lines *self, const Graph *graph, Range range, bool on_cycle, uint32_t *room) {
    array_each (edge, &graph->edges) {
        if (edge->range.start != range.start || edge->range.end != range.end ||
            (on_cycle && !edge->violating) || !*room)
            continue;
        Buffer *out = lines_begin(self, "  ");
        lines_variable(self, &graph->nodes.items[edge->from], true);
        buffer_add(out, " → ");
        lines_variable(self, &graph->nodes.items[edge->to], true);
        buffer_format(out, "    by %s, on line %u", edge->operation, lines_number(self, range));
        if (!--*room) lines_begin(self, "  …");
    }
}

// From the node towards an input, by first dependencies.
static void add_path(Lines *self, const Graph *graph, const GraphNode *node) {
    Buffer *out = lines_begin(self, "  ");
    Map passed = {.arena = out->arena};
    lines_variable(self, node, true);
    while (node->dependencies.count && map_add(&passed, (uintptr_t)node)) {
        buffer_add(out, passed.count < MAX_STEPS ? " → " : " → …");
        if (passed.count == MAX_STEPS) return;
        node = &graph->nodes.items[graph->edges.items[node->dependencies.items[0]].to];
        lines_variable(self, node, true);
    }
}

static void add_operand_paths(Lines *self, const Graph *graph, Range range) {
    const Term *term = document_mention(self->file->document, range.start).term;
    Ids nodes = term ? lines_nodes(self, graph, lines_expand(self, term)) : (Ids){0};
    for (uint32_t i = 0; i < nodes.count && i < MAX_PATHS; i++)
        add_path(self, graph, &graph->nodes.items[nodes.items[i]]);
}

void lines_violation(Lines *self, const Diagnostic *violation) {
    const Graph *graph = lines_graph(self);
    bool is_cycle = violation->code == CODE_SL_CYCLE;
    lines_begin(self, code_info(violation->code)->name);
    if (violation->code == CODE_SL_EQUATION || violation->code == CODE_SL_OPERAND) {
        buffer_add(&self->text, ": the variables here, and what they come from");
        add_operand_paths(self, graph, violation->range);
        return;
    }
    buffer_add(&self->text, is_cycle ? ": the way round" : ": the two definitions");
    uint32_t room = MAX_STEPS;
    for (uint32_t i = 0; i < violation->related.count && room; i++)
        add_edges(self, graph, violation->related.items[i].range, is_cycle, &room);
    if (!is_cycle) add_edges(self, graph, violation->range, false, &room);
}

const char *violation_cost(Code code) {
    switch (code) {
    case CODE_SL_REDEFINITION:
        return "An equality is no assignment: both definitions must hold, which makes an equation "
               "between their terms. The solver can move a variable's constraints back through one "
               "definition only, and equations between such terms are undecidable in general.";
    case CODE_SL_CYCLE:
        return "The solver moves constraints from each variable back to those that it is computed "
               "from, until only inputs are left. Round a cycle that never ends, and such systems "
               "are undecidable in general.";
    case CODE_SL_EQUATION:
        return "This equality defines no variable and tests none against a constant, so there is "
               "no direction in which to move constraints through it. With lengths, replacing or "
               "splitting, such equations are undecidable in general.";
    case CODE_SL_OPERAND:
        return "The solver turns each operation into a finite automaton before it knows any value. "
               "Here there is none to build: no finite automaton can compare two unknown strings, "
               "or follow an operation that has no pre-image.";
    default: return NULL;
    }
}
