// Puts the names that are visible at the cursor into the scope of a probe.
#include "analysis/completion/inside.h"

const Term *probe_term(Probe *self, const Node *node) {
    if (!node) return checker_error(self->checker, &sort_error);
    return node->term ? node->term : check_term(self->checker, (Node *)node);
}

const Sort *probe_sort(Probe *self, const Node *node) {
    return node ? check_sort(self->checker, (Node *)node) : &sort_error;
}

const Binding *probe_global(Probe *self, Slice name) {
    return scope_global(&self->scope, scope_ask(&self->scope, name, NAMESPACE_FUNCTION));
}

static void bind_global(Probe *self, const Symbol *symbol) {
    uint32_t name = scope_ask(&self->scope, slice_of(symbol->name), symbol_namespace(symbol));
    scope_bind(&self->scope, name, symbol, false);
}

static const Place *place_of(const Probe *self, const Node *node) {
    return reading_place(&self->cursor.reading, node);
}

// `name` is followed by its parameters and its sort.
static void bind_recursive(Probe *self, Node *name) {
    const Node *list = place_of(self, name)->parent, *parameters = node_next(list, name);
    if (!parameters) return;
    const Sort *sort = probe_sort(self, node_next(list, parameters));
    Symbol *symbol = checker_symbol(self->checker, name, SYMBOL_RECURSIVE, sort);
    const Sort **domain = arena_new(self->arena, const Sort *, node_count(parameters));
    node_each (one, parameters) domain[symbol->arity++] = probe_sort(self, node_child(one, 1));
    symbol->domain = domain;
    bind_global(self, symbol);
}

// Recursive functions and datatypes are in scope in their own command.
static void bind_own_names(Probe *self) {
    const Command *command = self->cursor.command;
    bool has_functions =
        command->kind == COMMAND_DEFINE_FUN_REC || command->kind == COMMAND_DEFINE_FUNS_REC;
    bool has_sorts =
        command->kind == COMMAND_DECLARE_DATATYPE || command->kind == COMMAND_DECLARE_DATATYPES;
    for (uint32_t i = 1; (has_functions || has_sorts) && i < command->syntax.count; i++) {
        Node *node = &command->syntax.nodes[i];
        Part part = place_of(self, node)->part;
        Part outer = place_of(self, place_of(self, node)->parent)->part;
        if (node->kind != NODE_SYMBOL) continue;
        if (part == PART_NAME && (outer == PART_COMMAND || outer == PART_HEADING))
            bind_recursive(self, node);
        if (part == PART_SORT_NAME && outer != PART_SORT_NAMES)
            bind_global(self, node->symbol
                                  ? node->symbol
                                  : checker_symbol(self->checker, node, SYMBOL_SORT, &sort_error));
    }
}

void probe_bind_globals(Probe *self, Document *document) {
    Symbols symbols = document_symbols(document, self->cursor.index, self->arena);
    array_each (symbol, &symbols) bind_global(self, *symbol);
    bind_own_names(self);
}

static const Symbol *constructor_named(Probe *self, const Node *name) {
    if (name->kind != NODE_SYMBOL) return NULL;
    const Binding *binding = probe_global(self, syntax_name(&self->cursor.command->syntax, name));
    return binding && binding->symbol->kind == SYMBOL_CONSTRUCTOR ? binding->symbol : NULL;
}

const Sort *probe_subject(Probe *self, const Node *match_case) {
    const Node *match = place_of(self, match_case)->parent;
    if (place_of(self, match)->part == PART_CASES) match = place_of(self, match)->parent;
    return probe_term(self, node_child(match, 1))->sort;
}

// pattern: name | (constructor name*)
static const Sort *pattern_sort(Probe *self, const Node *pattern, const Node *name) {
    const Sort *subject = probe_subject(self, place_of(self, pattern)->parent);
    if (name == pattern) return subject;
    const Symbol *constructor = constructor_named(self, pattern + 1);
    uint32_t field = place_of(self, name)->index - 1;
    if (!constructor || field >= constructor->arity) return &sort_error;
    Unifier *unifier = &self->checker->unifier;
    unifier_reset(unifier);
    unifier_match(unifier, constructor->sort, subject);
    return unifier_instantiate(unifier, constructor->domain[field], false);
}

static void declare_local(Probe *self, const Node *binder, Node *name) {
    Part part = place_of(self, binder)->part;
    if (part == PART_SORT_NAMES) {
        checker_sort_parameter(self->checker, name);
        return;
    }
    if (name == binder && constructor_named(self, name)) return;
    const Node *second = name == binder ? NULL : node_next(place_of(self, name)->parent, name);
    const Sort *sort = part == PART_PATTERN    ? pattern_sort(self, binder, name)
                       : part == PART_BINDINGS ? probe_term(self, second)->sort
                                               : probe_sort(self, second);
    Symbol *symbol = checker_symbol(self->checker, name, SYMBOL_BOUND, sort);
    name->term = term_apply(&self->terms, symbol, NULL, 0);
}

// The values of a `let` do not see its names, so all are declared before any is bound.
void probe_bind_locals(Probe *self, const Node *binder) {
    Nodes names = reading_names(&self->cursor.reading, binder, self->arena);
    array_each (name, &names)
        if (!(*name)->symbol) declare_local(self, binder, (Node *)*name);
    array_each (name, &names)
        if ((*name)->symbol) checker_bind_local(self->checker, (*name)->symbol);
}
