#include "lsp/features/hover_lines.h"

#include <string.h>

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "analysis/encoding/support.h"
#include "analysis/eval/evaluator.h"
#include "analysis/eval/examples.h"
#include "analysis/term/walk.h"

enum { MAX_DEFINITIONS = 4, MAX_NAMES = 12, MAX_EXAMPLES = 5, MAX_VARIED_LETTERS = 24 };
enum { EXPANSION_ALLOWANCE = 1 << 14, EVALUATION_ALLOWANCE = 1 << 20, SEARCH_ALLOWANCE = 1 << 16 };

Buffer *lines_begin(Lines *self, const char *lead) {
    if (self->text.count) buffer_add_char(&self->text, '\n');
    buffer_add(&self->text, lead);
    return &self->text;
}

uint32_t lines_number(const Lines *self, Range range) {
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

uint32_t lines_next_check(const Lines *self) {
    return document_next_check(self->file->document, self->command->index);
}

const Graph *lines_graph(Lines *self) {
    return open_file_graph(self->file, lines_next_check(self));
}

const Graph *lines_graph_around(Lines *self, uint32_t index, const Term *focus) {
    Graph graph = graph_build_around(self->file->analysis, index, focus, self->text.arena);
    return arena_copy(self->text.arena, &graph, sizeof graph);
}

const Term *lines_expand(Lines *self, const Term *term) {
    Expander expander =
        expander_new(document_terms(self->file->document), self->text.arena, EXPANSION_ALLOWANCE);
    const Term *image = expander_expand(&expander, term);
    return image ? image : term;
}

// Values

static void add_value(Lines *self, const char *lead, Value value) {
    Buffer *out = lines_begin(self, lead);
    describe_value(out, value, DESCRIBE_LONG);
    if (value.kind != VALUE_SEQUENCE) return;
    buffer_add(out, " = ");
    describe_value_encoding(out, value, DESCRIBE_LONG);
}

// The search takes one letter of each class, which makes /[0-9]+/ look like /0+/.
static Word vary(Arena *arena, RegexStore *regexes, const Regex *regex, Word word, uint32_t seed) {
    uint32_t *letters = arena_copy(arena, word.letters, word.length * sizeof *letters);
    Word varied = {letters, word.length};
    size_t until = regex_work_after(regexes, SEARCH_ALLOWANCE);
    for (uint32_t i = 0; i < word.length && word.length <= MAX_VARIED_LETTERS; i++) {
        letters[i] += (seed + i) % 10;
        if (letter_rank(letters[i]) > letter_rank(word.letters[i]) + 1 || letters[i] > '~' ||
            !regex_matches(regexes, regex, varied, until))
            letters[i] = word.letters[i];
    }
    return varied;
}

static void add_examples(Lines *self, RegexStore *regexes, const Regex *regex) {
    Examples examples =
        regex_examples(regexes, self->text.arena, regex, MAX_EXAMPLES, SEARCH_ALLOWANCE);
    if (!examples.words.count) {
        lines_begin(self, examples.complete ? "matches nothing: its language is empty"
                                            : "no match was found in a short search");
        return;
    }
    Buffer *out = lines_begin(self, "matches, for example, ");
    for (uint32_t i = 0; i < examples.words.count; i++) {
        Word *words = examples.words.items;
        Word varied = words[i].length ? vary(out->arena, regexes, regex, words[i], i) : words[i];
        bool is_new = true;
        array_each (other, &examples.words) is_new &= !word_equal(*other, varied);
        if (is_new) words[i] = varied;
        if (i) buffer_add(out, ", ");
        describe_value(out, value_string(words[i]), DESCRIBE_SHORT);
    }
}

// With no outcome, the value that the term has whatever the model. Returns whether it has one.
static bool add_value_in(Lines *self, const Outcome *outcome, const Term *term) {
    RegexStore *regexes = regex_store_new();
    bool strict = outcome ? outcome->strict_bounds
                          : answer_strict_bounds(self->file->document, self->command->index,
                                                 self->strict_bounds);
    Evaluator evaluator = evaluator_new(self->text.arena, regexes, outcome ? &outcome->model : NULL,
                                        strict, EVALUATION_ALLOWANCE);
    Value value = evaluator_value(&evaluator, term);
    if (value.kind == VALUE_REGEX) {
        if (!outcome) add_examples(self, regexes, value.regex);
    } else if (value.kind != VALUE_UNKNOWN) {
        add_value(self, outcome ? "last model: " : "value: ", value);
    }
    regex_store_free(regexes);
    return value.kind != VALUE_UNKNOWN;
}

// From the newest model that gives the term a value.
static void add_model_value(Lines *self, const Term *term) {
    for (uint32_t i = self->file->outcomes.count; i-- > 0;) {
        const Outcome *outcome = self->file->outcomes.items[i];
        if (outcome->verdict == VERDICT_SAT && add_value_in(self, outcome, term)) return;
    }
}

// Dependencies

void lines_variable(Lines *self, const GraphNode *node, bool with_role) {
    describe_name(&self->text, node->symbol->name);
    if (with_role && node->role != ROLE_DEFINED)
        buffer_format(&self->text, " (%s)", role_name(node->role));
}

void lines_variables(Lines *self, const char *lead, const Graph *graph, Ids nodes,
                     bool with_roles) {
    for (uint32_t i = 0; i < nodes.count && i < MAX_NAMES; i++) {
        buffer_add(&self->text, i ? ", " : lead);
        lines_variable(self, &graph->nodes.items[nodes.items[i]], with_roles);
    }
    if (nodes.count > MAX_NAMES)
        buffer_format(&self->text, " and %u more", nodes.count - MAX_NAMES);
}

// Both lists may have repetitions.
static void add_neighbours(Lines *self, const Graph *graph, Ids sources, Ids users) {
    if (!sources.count && !users.count) return;
    ids_normalise(&sources);
    ids_normalise(&users);
    lines_begin(self, "");
    lines_variables(self, "depends on ", graph, sources, true);
    lines_variables(self, sources.count ? "; used by " : "used by ", graph, users, false);
}

static void add_node_dependencies(Lines *self, const Graph *graph, const GraphNode *node) {
    Ids sources = {0}, users = {0};
    array_each (edge, &node->dependencies)
        array_push(self->text.arena, &sources, graph->edges.items[*edge].to);
    array_each (edge, &node->users)
        array_push(self->text.arena, &users, graph->edges.items[*edge].from);
    add_neighbours(self, graph, sources, users);
}

Ids lines_nodes(Lines *self, const Graph *graph, const Term *root) {
    Arena *arena = self->text.arena;
    Ids sources = {0};
    Map done = {.arena = arena};
    TermWalk walk = term_walk(arena, root, &done);
    for (const Term *term; (term = term_walk_next(&walk));) {
        map_add(&done, term->id);
        const GraphNode *node = term_is_variable(term) ? graph_find(graph, term->symbol) : NULL;
        if (node) array_push(arena, &sources, (uint32_t)(node - graph->nodes.items));
    }
    return sources;
}

static void add_term_dependencies(Lines *self, const Term *root) {
    const Graph *graph = lines_graph_around(self, lines_next_check(self), root);
    add_neighbours(self, graph, lines_nodes(self, graph, root), (Ids){0});
}

// Terms

// The encoding, unless it reads the same as the term; then the dependencies and the value.
static void add_term_facts(Lines *self, const Term *term) {
    Buffer plain = {.arena = self->text.arena}, encoded = plain;
    describe_term(&plain, term, DESCRIBE_LONG);
    describe_encoded(&encoded, term, true, DESCRIBE_LONG);
    if (term->sort != &sort_regex && strcmp(buffer_text(&plain), buffer_text(&encoded)) != 0)
        buffer_add(lines_begin(self, "encoded: "), buffer_text(&encoded));
    if (term->flags & TERM_HAS_VARIABLE) add_term_dependencies(self, term);
    bool is_literal = !term->count && term->op != OP_APPLY && term->sort != &sort_regex;
    if (!is_literal && !add_value_in(self, NULL, term)) add_model_value(self, term);
}

void lines_term(Lines *self, const Term *term) {
    const Term *image = lines_expand(self, term);
    Buffer *out = lines_begin(self, "");
    describe_term(out, image, DESCRIBE_LONG);
    buffer_add(out, " : ");
    add_sort(out, term->sort);
    add_term_facts(self, image);
}

void lines_operator(Lines *self, const Operator *info) {
    Buffer *out = lines_begin(self, "");
    if (info->indices[0]) {
        buffer_format(out, "(_ %s %s) : %s", info->name, info->indices, info->signature);
    } else {
        buffer_format(out, "%s : %s", info->name, info->signature);
    }
}

void lines_operator_facts(Lines *self, Op op) {
    const Operator *info = operator_info(op);
    const char *encoding = operator_encoding(op);
    if (info->example[0]) buffer_add(lines_begin(self, "example: "), info->example);
    if (encoding) buffer_add(lines_begin(self, "encoding: "), encoding);
    operator_print_readers(lines_begin(self, "read by: "), op);
    if (info->aliases[0]) buffer_format(&self->text, "; also written %s", info->aliases);
    Support support = operator_support(op);
    buffer_add(lines_begin(self, "in smtseq: "), support.level == SUPPORT_FALLBACK
                                                     ? "left to the fallback, Z3"
                                                     : support_name(support.level));
    if (support.condition[0]) buffer_format(&self->text, " %s", support.condition);
}

// Symbols

static Buffer *begin_signature(Lines *self, const Symbol *symbol) {
    Buffer *out = lines_begin(self, "");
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
                      lines_number(self, node->range));
    }
    for (uint32_t i = 0; i < node->definitions.count && i < MAX_DEFINITIONS; i++) {
        const GraphDefinition *definition = &node->definitions.items[i];
        buffer_format(out, "%s %u", i ? "," : "", lines_number(self, definition->range));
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
        describe_definition(lines_begin(self, ""), node->variable, term, DESCRIBE_LONG);
        describe_encoded_variable(lines_begin(self, "encoded: "), node->variable, term, false,
                                  DESCRIBE_LONG);
    }
    if (!node->definitions.count)
        describe_encoded_variable(lines_begin(self, "encoded: "), node->variable, NULL, false,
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
        describe_name(lines_begin(self, ""), symbol->name);
    } else {
        begin_signature(self, symbol);
    }
    if (symbol->command)
        buffer_format(&self->text, "    %s on line %u", origin(symbol),
                      lines_number(self, symbol_range(symbol)));
}

static void add_body(Lines *self, const Symbol *symbol, const Term *body) {
    Buffer *out = lines_begin(self, "");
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
    const Graph *graph = variable && term_is_text(variable)
                             ? lines_graph_around(self, lines_next_check(self), variable)
                             : NULL;
    const GraphNode *node = graph ? graph_find(graph, symbol) : NULL;
    if (node) {
        add_node(self, graph, node);
        return;
    }
    add_heading(self, symbol);
    if (variable) add_model_value(self, variable);
    if (!symbol->body || symbol->body->flags & TERM_HAS_ERROR) return;
    const Term *body = lines_expand(self, symbol->body);
    add_body(self, symbol, body);
    if (!symbol->arity) {
        add_term_facts(self, body);
    } else if (around && around->op == OP_APPLY && around->symbol == symbol) {
        if (!add_value_in(self, NULL, around)) add_model_value(self, around);
    }
}
