#include "analysis/completion/inside.h"
#include "analysis/navigation/references.h"

enum { MOST_ARGUMENTS_READ = 16 }; // the first few say all about the sorts of a long list

const Signature *probe_signature(Probe *self, Op op) {
    const Signature **signature = &self->checker->signatures[op];
    if (!*signature)
        *signature = signature_read(&self->checker->sorts, operator_info(op)->signature);
    return *signature;
}

static bool is_number(const Sort *sort) {
    return sort == &sort_int || sort == &sort_real || sort == &sort_numeric;
}

Fit probe_fit(Probe *self, const Sort *result) {
    const Sort *expected = self->expected;
    if (expected == &sort_any || expected == result) return FIT_EXACT;
    if (is_number(result) && is_number(expected))
        return result == &sort_numeric || expected == &sort_numeric ? FIT_EXACT : FIT_POSSIBLE;
    if (result == &sort_numeric) return FIT_NONE;
    if (result->kind == SORT_VARIABLE || result == &sort_any || result == &sort_error)
        return FIT_POSSIBLE;
    Unifier *unifier = &self->checker->unifier;
    unifier_reset(unifier);
    return result->kind == expected->kind && unifier_match(unifier, result, expected) ? FIT_EXACT
                                                                                      : FIT_NONE;
}

// The name in `f`, `(_ f 1)` or `(as f Sort)`, or that of the tester `(_ is c)`; or an empty one.
static Slice applied_name(Probe *self, const Node *head) {
    const Syntax *syntax = &self->cursor.command->syntax;
    while (head && head->size > 2 && head[1].kind == NODE_RESERVED) {
        if (head->size == 4 && syntax_is(syntax, head + 2, "is") && head[3].kind == NODE_SYMBOL) {
            Slice name = syntax_name(syntax, head + 3);
            return slice_of(
                arena_format(self->arena, TESTER_PREFIX "%.*s", (int)name.length, name.bytes));
        }
        head = node_child(head, 1);
    }
    return head && head->kind == NODE_SYMBOL ? syntax_name(syntax, head) : slice_of("");
}

static void find_callees(Probe *self, Application *call, Slice name) {
    for (const Binding *binding = probe_global(self, name); binding;
         binding = scope_binding(&self->scope, binding->overload)) {
        const Symbol *symbol = binding->symbol;
        if (symbol->arity)
            array_push(self->arena, &call->callees,
                       (Callee){signature_fixed(symbol->domain, symbol->arity, symbol->sort),
                                .symbol = symbol});
    }
    Op op = scope_operator(&self->scope, scope_ask(&self->scope, name, NAMESPACE_FUNCTION));
    if (call->callees.count || !*operator_info(op)->signature) return;
    for (const Signature *one = probe_signature(self, op); one; one = one->alternative)
        array_push(self->arena, &call->callees, (Callee){*one, .op = op});
}

static uint32_t parameter_index(const Signature *signature, uint32_t argument, uint32_t count) {
    if (argument >= signature->most) return signature->count;
    if (argument < signature->repeated) return argument;
    if (count < signature->count) count = signature->count;
    if (count > signature->most) count = signature->most;
    uint32_t after = signature->count - signature->repeated - 1, left = count - argument;
    return left > after ? signature->repeated : signature->count - left;
}

uint32_t application_parameter(const Application *self, const Signature *signature) {
    return parameter_index(signature, self->argument, self->count);
}

// Assigns the variables of the signature by the other arguments, and returns whether they fit.
// `own` is the node of the argument at the cursor, if that has one.
static bool fit_others(Probe *self, const Application *call, const Signature *signature,
                       const Node *list, const Node *own) {
    const Sort *sorts[MOST_ARGUMENTS_READ];
    uint32_t count = 0;
    for (const Node *node = node_child(list, 1); node && count + 1 < MOST_ARGUMENTS_READ;
         node = node_next(list, node)) {
        if (count == call->argument) sorts[count++] = &sort_any;
        if (node != own) sorts[count++] = probe_term(self, node)->sort;
    }
    Unifier *unifier = &self->checker->unifier;
    unifier_reset(unifier);
    bool fits = call->count <= signature->most;
    for (uint32_t i = 0; i < count && i < signature->most; i++) {
        const Sort *parameter = signature->parameters[parameter_index(signature, i, call->count)];
        fits &= unifier_match_argument(unifier, parameter, sorts[i], CONVERT_TO_REAL);
    }
    return fits;
}

static const Sort *argument_sort(Probe *self, const Node *list, Place place, const Node *own) {
    Application call = {.argument = place.index - 1, .count = node_count(list) - (own != NULL)};
    find_callees(self, &call, applied_name(self, list + 1));
    self->application = call;
    if (!call.callees.count) return &sort_any;
    for (uint32_t i = call.callees.count; call.callees.count > 1 && i-- > 0;)
        if (fit_others(self, &call, &call.callees.items[i].signature, list, own)) call.best = i;
    self->application.best = call.best;

    const Signature *signature = &call.callees.items[call.best].signature;
    uint32_t index = application_parameter(&call, signature);
    if (index == signature->count) return &sort_any;
    const Sort *parameter = signature->parameters[index];
    if (!(parameter->flags & SORT_HAS_VARIABLE)) return parameter;
    bool result_helps = probe_fit(self, signature->result) != FIT_NONE;
    fit_others(self, &call, signature, list, own);
    Unifier *unifier = &self->checker->unifier;
    if (result_helps) unifier_match(unifier, signature->result, self->expected);
    return unifier_instantiate(unifier, parameter, parameter == &sort_numeric);
}

static const Sort *command_term_sort(Probe *self, const Node *root) {
    CommandKind kind = self->cursor.command->kind;
    if (kind == COMMAND_ASSERT || kind == COMMAND_CHECK_SAT || kind == COMMAND_CHECK_SAT_ASSUMING)
        return &sort_bool;
    node_each (child, root)
        if (reading_place(&self->cursor.reading, child)->part == PART_SORT)
            return probe_sort(self, child);
    return &sort_any;
}

// The sort for a place in a list, given that `self->expected` is the list's own.
static const Sort *sort_at(Probe *self, const Node *list, Place place, const Node *own) {
    const Place *outer = reading_place(&self->cursor.reading, list);
    const Shape *shape = outer->shape;
    if (outer->part == PART_COMMAND) return command_term_sort(self, list);
    if (outer->part == PART_BODIES) {
        const Node *heading = node_child(node_child(outer->parent, 1), place.index);
        return probe_sort(self, heading ? node_child(heading, 2) : NULL);
    }
    if (shape->parts[0] == PART_FUNCTION && place.index)
        return argument_sort(self, list, place, own);
    if (shape_is(shape, "match") && place.index == 1) return &sort_any;
    if (place.part == PART_PATTERN) return probe_subject(self, list);
    if (shape_is(shape, "forall") || shape_is(shape, "exists")) return &sort_bool;
    bool is_open = outer->part == PART_BINDING || shape_is(shape, "lambda") ||
                   shape_is(shape, "set.comprehension") ||
                   (shape_is(shape, "!") && place.index > 1);
    return is_open ? &sort_any : self->expected;
}

static void walk_down(Probe *self) {
    const Cursor *cursor = &self->cursor;
    for (uint32_t i = 0; i < cursor->path.count; i++) {
        bool is_last = i + 1 == cursor->path.count;
        const Node *child = is_last ? cursor->atom : cursor->path.items[i + 1];
        Place place = is_last ? cursor->place : *reading_place(&cursor->reading, child);
        if (place.binder) probe_bind_locals(self, place.binder);
        const Sort *sort = sort_at(self, cursor->path.items[i], place, child);
        self->expected = sort == &sort_error ? &sort_any : sort;
    }
}

// Sorts are compared by address, so the probe's store starts with those of the document.
static void adopt_sorts(SortStore *store, const SortStore *others) {
    array_each (key, &others->keys.keys) interner_add(&store->keys, key->data, key->size);
    array_each (sort, &others->sorts) array_push(store->keys.arena, &store->sorts, *sort);
}

Probe *probe_new(Document *document, uint32_t offset, Arena *arena) {
    Probe *self = arena_new(arena, Probe, 1);
    *self = (Probe){arena, cursor_at(document, offset, arena), .scope.texts.arena = arena,
                    .expected = &sort_any};
    self->checker = checker_new(arena, &self->terms, &self->scope);
    if (!self->cursor.command) return self;
    self->checker->command = self->cursor.command;
    self->checker->syntax = &self->cursor.command->syntax;
    adopt_sorts(&self->checker->sorts, document_sorts(document));
    probe_bind_globals(self, document);
    walk_down(self);
    return self;
}

void probe_free(Probe *self) {
    checker_free(self->checker);
    scope_free(&self->scope);
    term_store_free(&self->terms);
}
