#include "lsp/features/hover_lines.h"

#include <string.h>

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "analysis/eval/evaluator.h"
#include "analysis/term/walk.h"

enum { MAX_DEFINITIONS = 4, MAX_NAMES = 12 };
enum { EXPANSION_ALLOWANCE = 1 << 14, EVALUATION_ALLOWANCE = 1 << 20 };

static Buffer *begin_line(Lines *self, const char *lead) {
    if (self->text.count) buffer_add_char(&self->text, '\n');
    buffer_add(&self->text, lead);
    return &self->text;
}

static uint32_t line_number(const Lines *self, Range range) {
    return source_line_at(document_source(self->file->document), range.start) + 1;
}

static void add_sort(Buffer *out, const Sort *sort) {
    Buffer text = {.arena = out->arena};
    sort_print(&text, sort);
    size_t length = text.count < DESCRIBE_LONG ? text.count : DESCRIBE_LONG;
    while (length < text.count && (text.items[length] & 0xC0) == 0x80) length--;
    describe_text(out, buffer_text(&text), length);
    if (length < text.count) buffer_add(out, "…");
}

// The graph at the check that the hovered command bears on.
static const Graph *graph_here(Lines *self) {
    return open_file_graph(self->file,
                           document_next_check(self->file->document, self->command->index));
}

// The term with its definitions expanded, which is what the solver is given.
static const Term *expanded(Lines *self, const Term *term) {
    Expander expander =
        expander_new(document_terms(self->file->document), self->text.arena, EXPANSION_ALLOWANCE);
    const Term *image = expander_expand(&expander, term);
    return image ? image : term;
}

// Values

static bool add_value_in(Lines *self, const Outcome *outcome, const Term *term) {
    RegexStore *regexes = regex_store_new();
    Evaluator evaluator = evaluator_new(self->text.arena, regexes, &outcome->model,
                                        outcome->strict_bounds, EVALUATION_ALLOWANCE);
    Value value = evaluator_value(&evaluator, term);
    regex_store_free(regexes);
    if (value.kind == VALUE_UNKNOWN || value.kind == VALUE_REGEX) return false;
    Buffer *out = begin_line(self, "last model: ");
    describe_value(out, value, DESCRIBE_LONG);
    if (value.kind == VALUE_SEQUENCE) {
        buffer_add(out, " = ");
        describe_value_encoding(out, value, DESCRIBE_LONG);
    }
    return true;
}

// From the newest model that gives the term a value.
static void add_model_value(Lines *self, const Term *term) {
    for (uint32_t i = self->file->outcomes.count; i-- > 0;) {
        const Outcome *outcome = self->file->outcomes.items[i];
        if (outcome->verdict == VERDICT_SAT && add_value_in(self, outcome, term)) return;
    }
}

// Dependencies

// `nodes` may have repetitions.
static void add_names(Buffer *out, const char *lead, const Graph *graph, Ids nodes, bool roles) {
    ids_normalise(&nodes);
    for (uint32_t i = 0; i < nodes.count && i < MAX_NAMES; i++) {
        const GraphNode *node = &graph->nodes.items[nodes.items[i]];
        buffer_add(out, i ? ", " : lead);
        describe_name(out, node->symbol->name);
        if (roles && node->role != ROLE_DEFINED) buffer_format(out, " (%s)", role_name(node->role));
    }
    if (nodes.count > MAX_NAMES) buffer_format(out, " and %u more", nodes.count - MAX_NAMES);
}

static void add_neighbours(Lines *self, const Graph *graph, Ids sources, Ids users) {
    if (!sources.count && !users.count) return;
    Buffer *out = begin_line(self, "");
    add_names(out, "depends on ", graph, sources, true);
    add_names(out, sources.count ? "; used by " : "used by ", graph, users, false);
}

static void add_node_dependencies(Lines *self, const Graph *graph, const GraphNode *node) {
    Ids sources = {0}, users = {0};
    array_each (edge, &node->dependencies)
        array_push(self->text.arena, &sources, graph->edges.items[*edge].to);
    array_each (edge, &node->users)
        array_push(self->text.arena, &users, graph->edges.items[*edge].from);
    add_neighbours(self, graph, sources, users);
}

static void add_term_dependencies(Lines *self, const Term *root) {
    const Graph *graph = graph_here(self);
    Arena *arena = self->text.arena;
    Ids sources = {0};
    Map done = {.arena = arena};
    TermWalk walk = term_walk(arena, root, &done);
    for (const Term *term; (term = term_walk_next(&walk));) {
        map_add(&done, term->id);
        const GraphNode *node = term_is_variable(term) ? graph_find(graph, term->symbol) : NULL;
        if (node) array_push(arena, &sources, (uint32_t)(node - graph->nodes.items));
    }
    add_neighbours(self, graph, sources, (Ids){0});
}

// Terms

// The encoding, unless it reads the same as the term; then the dependencies and the value.
static void add_term_facts(Lines *self, const Term *term) {
    Buffer plain = {.arena = self->text.arena}, encoded = plain;
    describe_term(&plain, term, DESCRIBE_LONG);
    describe_encoded(&encoded, term, true, DESCRIBE_LONG);
    if (term->sort != &sort_regex && strcmp(buffer_text(&plain), buffer_text(&encoded)) != 0)
        buffer_add(begin_line(self, "encoded: "), buffer_text(&encoded));
    if (term->flags & TERM_HAS_VARIABLE) add_term_dependencies(self, term);
    if (term->count || term->op == OP_APPLY) add_model_value(self, term);
}

void lines_term(Lines *self, const Term *term) {
    const Term *image = expanded(self, term);
    Buffer *out = begin_line(self, "");
    describe_term(out, image, DESCRIBE_LONG);
    buffer_add(out, " : ");
    add_sort(out, term->sort);
    add_term_facts(self, image);
}

void lines_operator(Lines *self, const Operator *info) {
    Buffer *out = begin_line(self, "");
    if (info->indices[0]) {
        buffer_format(out, "(_ %s %s) : %s", info->name, info->indices, info->signature);
    } else {
        buffer_format(out, "%s : %s", info->name, info->signature);
    }
}

// Symbols

static Buffer *begin_signature(Lines *self, const Symbol *symbol) {
    Buffer *out = begin_line(self, "");
    describe_name(out, symbol->name);
    buffer_add(out, " : ");
    for (uint32_t i = 0; i < symbol->arity && i <= MAX_NAMES; i++) {
        if (i < MAX_NAMES) add_sort(out, symbol->domain[i]);
        buffer_add(out, i < MAX_NAMES ? " " : "… ");
    }
    if (symbol->arity) buffer_add(out, "-> ");
    add_sort(out, symbol->sort);
    return out;
}

static void add_standing(Lines *self, const GraphNode *node) {
    Buffer *out = &self->text;
    bool conditional = false;
    if (node->definitions.count) {
        buffer_format(out, "    %s on line%s", node->role == ROLE_GROUND ? "fixed" : "defined",
                      node->definitions.count > 1 ? "s" : "");
    } else {
        buffer_format(out, "    %s, declared on line %u", role_name(node->role),
                      line_number(self, node->range));
    }
    for (uint32_t i = 0; i < node->definitions.count && i < MAX_DEFINITIONS; i++) {
        const GraphDefinition *definition = &node->definitions.items[i];
        buffer_format(out, "%s %u", i ? "," : "", line_number(self, definition->range));
        conditional |= definition->conditional;
    }
    if (node->definitions.count > MAX_DEFINITIONS) buffer_add(out, ", …");
    Fragment fragment = node->violating ? FRAGMENT_OUTSIDE
                        : conditional   ? FRAGMENT_EACH_BRANCH
                                        : FRAGMENT_STRAIGHT_LINE;
    if (node->violating || node->role == ROLE_DEFINED)
        buffer_format(out, ", %s", fragment_name(fragment));
}

// A variable of the graph.
static void add_node(Lines *self, const Graph *graph, const GraphNode *node) {
    begin_signature(self, node->symbol);
    add_standing(self, node);
    for (uint32_t i = 0; i < node->definitions.count && i < MAX_DEFINITIONS; i++) {
        const Term *term = node->definitions.items[i].term;
        describe_definition(begin_line(self, ""), node->variable, term, DESCRIBE_LONG);
        describe_encoded_variable(begin_line(self, "encoded: "), node->variable, term, false,
                                  DESCRIBE_LONG);
    }
    if (!node->definitions.count)
        describe_encoded_variable(begin_line(self, "encoded: "), node->variable, NULL, false,
                                  DESCRIBE_LONG);
    add_node_dependencies(self, graph, node);
    add_model_value(self, node->variable);
}

static const char *origin(const Symbol *symbol) {
    switch (symbol->kind) {
    case SYMBOL_DEFINED: return symbol->is_label ? "named" : "defined";
    case SYMBOL_RECURSIVE: return "recursive, defined";
    case SYMBOL_BOUND:
    case SYMBOL_LET: return "bound";
    case SYMBOL_CONSTRUCTOR: return "constructor, declared";
    case SYMBOL_SELECTOR: return "selector, declared";
    case SYMBOL_TESTER: return "tester, declared";
    case SYMBOL_SORT: return "sort, declared";
    default: return "declared";
    }
}

static void add_heading(Lines *self, const Symbol *symbol) {
    if (symbol->kind == SYMBOL_SORT) {
        describe_name(begin_line(self, ""), symbol->name);
    } else {
        begin_signature(self, symbol);
    }
    if (symbol->command)
        buffer_format(&self->text, "    %s on line %u", origin(symbol),
                      line_number(self, symbol_range(symbol)));
}

static void add_body(Lines *self, const Symbol *symbol, const Term *body) {
    Buffer *out = begin_line(self, "");
    describe_name(out, symbol->name);
    for (uint32_t i = 0; i < symbol->arity && i <= MAX_NAMES; i++) {
        buffer_add(out, i == 0 ? "(" : i < MAX_NAMES ? ", " : ", …");
        if (i < MAX_NAMES) describe_term(out, symbol->parameters[i], DESCRIBE_SHORT);
    }
    buffer_add(out, symbol->arity ? ") = " : " = ");
    describe_term(out, body, DESCRIBE_LONG);
}

void lines_symbol(Lines *self, const Symbol *symbol, const Term *around) {
    bool constant = symbol->kind == SYMBOL_DECLARED && !symbol->arity;
    const Term *variable =
        constant ? term_apply(document_terms(self->file->document), symbol, NULL, 0) : NULL;
    const Graph *graph = variable && term_is_text(variable) ? graph_here(self) : NULL;
    const GraphNode *node = graph ? graph_find(graph, symbol) : NULL;
    if (node) {
        add_node(self, graph, node);
        return;
    }
    add_heading(self, symbol);
    if (variable) add_model_value(self, variable);
    if (!symbol->body || symbol->body->flags & TERM_HAS_ERROR) return;
    const Term *body = expanded(self, symbol->body);
    add_body(self, symbol, body);
    if (!symbol->arity) {
        add_term_facts(self, body);
    } else if (around && around->op == OP_APPLY && around->symbol == symbol) {
        add_model_value(self, around);
    }
}
