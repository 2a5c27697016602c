#include "analysis/check/checker.h"
#include "analysis/syntax/literal.h"

static const Sort *variable_of(Checker *self, const Symbol *symbol, const char *name) {
    Sort head = {.name = name, .kind = SORT_VARIABLE, .symbol = symbol};
    return sort_make(&self->sorts, &head, NULL, 0);
}

Symbol *checker_sort_parameter(Checker *self, Node *name) {
    Symbol *symbol = checker_symbol(self, name, SYMBOL_SORT, NULL);
    symbol->sort = variable_of(self, symbol, symbol->name);
    return symbol;
}

bool check_names_shape(Checker *self, const Node *list) {
    Reader reader = reader_new(self, list, "", "Parameter …");
    while (reader.next && !reader.failed) read_kind(&reader, NODE_SYMBOL, "a name");
    return !reader.failed;
}

const Sort *const *check_sort_parameters(Checker *self, Node *list) {
    const Sort **parameters = arena_new(self->arena, const Sort *, node_count(list));
    uint32_t count = 0;
    node_each (name, list) {
        Symbol *symbol = checker_sort_parameter(self, name);
        checker_bind_local(self, symbol);
        parameters[count++] = symbol->sort;
    }
    return parameters;
}

const Sort *checker_declared_sort(Checker *self, const Symbol *symbol, const Sort *const *args) {
    Sort head = {.name = symbol->name, .kind = SORT_DECLARED, .symbol = symbol};
    return sort_make(&self->sorts, &head, args, symbol->arity);
}

Symbol *checker_declare_sort(Checker *self, Node *name, uint32_t arity) {
    Symbol *symbol = checker_symbol(self, name, SYMBOL_SORT, &sort_error);
    if (arity > PATTERN_MAX_SIZE) {
        report(self, CODE_LIMIT, name, "a sort may have at most %d parameters", PATTERN_MAX_SIZE);
    } else {
        const Sort **parameters = arena_new(self->arena, const Sort *, arity);
        for (uint32_t i = 0; i < arity; i++)
            parameters[i] = variable_of(self, symbol, arena_format(&self->scratch, "T%u", i + 1));
        symbol->arity = arity;
        symbol->domain = parameters;
        symbol->sort = checker_declared_sort(self, symbol, parameters);
    }
    checker_declare(self, symbol);
    return symbol;
}

const Sort *checker_index(Checker *self, Slice digits) {
    int64_t value = literal_integer(&self->scratch, digits).small;
    if (value < UINT32_MAX) return sort_number(&self->sorts, (uint64_t)value);
    Sort head = {.name = arena_text(&self->scratch, digits.bytes, digits.length),
                 .kind = SORT_NUMBER,
                 .number = UINT32_MAX};
    return sort_make(&self->sorts, &head, NULL, 0);
}

static const Sort *index_sort(Checker *self, const Node *numeral) {
    return checker_index(self, syntax_text(self->syntax, numeral));
}

// (_ name numeral+)
static const Sort *indexed_sort(Checker *self, Node *node) {
    Reader reader = reader_new(self, node, "_", " Name index …");
    Node *name = read_kind(&reader, NODE_SYMBOL, "the name of a sort");
    const Sort *indices[2];
    uint32_t count = 0;
    do {
        Node *index = read_kind(&reader, NODE_NUMERAL, "a numeral");
        if (!index) return &sort_error;
        indices[count++ % 2] = index_sort(self, index);
    } while (reader.next);

    Slice text = syntax_name(self->syntax, name);
    const BuiltinSort *builtin = builtin_sort_find(text.bytes, text.length);
    if (!builtin) {
        report_undeclared(self, name, NAMESPACE_SORT);
        return &sort_error;
    }
    uint32_t wanted = sort_kind_is_indexed(builtin->kind) ? builtin->least : 0;
    if (count != wanted) {
        report_count(self, node, builtin->name, wanted, wanted, count, "index");
        return &sort_error;
    }
    const Sort *sort = sort_builtin(&self->sorts, builtin->kind, indices, count);
    return check_sort_indices(self, node, sort) ? sort : &sort_error;
}

// A name with its arguments, which are checked already.
typedef struct {
    Node *node, *name;
    const Sort *const *args;
    uint32_t count;
} SortCall;

static const Sort *builtin_instance(Checker *self, SortCall call, const BuiltinSort *builtin) {
    if (sort_kind_is_indexed(builtin->kind)) {
        report(self, CODE_ARITY, call.node, "`%s` takes indices; write `(_ %s %s)`", builtin->name,
               builtin->name, builtin->least == 1 ? "8" : "8 24");
        return &sort_error;
    }
    if (call.count < builtin->least || call.count > builtin->most) {
        report_count(self, call.node, builtin->name, builtin->least, builtin->most, call.count,
                     "sort");
        return &sort_error;
    }
    if (builtin->basic) return builtin->basic;
    if (builtin->of_tuples) {
        const Sort *tuple = sort_builtin(&self->sorts, SORT_TUPLE, call.args, call.count);
        return sort_builtin(&self->sorts, builtin->kind, &tuple, 1);
    }
    if (!builtin->exponent) return sort_builtin(&self->sorts, builtin->kind, call.args, call.count);
    const Sort *indices[] = {sort_number(&self->sorts, builtin->exponent),
                             sort_number(&self->sorts, builtin->significand)};
    return sort_builtin(&self->sorts, SORT_FLOAT, indices, 2);
}

static const Sort *symbol_instance(Checker *self, SortCall call, const Symbol *symbol) {
    call.name->symbol = symbol;
    if (symbol->sort == &sort_error) return &sort_error;
    bool is_own = self->datatype && symbol->command == self->command;
    if (self->datatype && !is_own && symbol->sort->kind == SORT_VARIABLE && !symbol->arity) {
        report(self, CODE_UNDECLARED, call.name,
               "`%s` is not a parameter of the datatype `%s`; list it after `par`",
               show_node(self, call.name), show_node(self, self->datatype));
        return &sort_error;
    }
    // Inside its declaration, Z3 lets a datatype go without its parameters.
    if (is_own && !call.count && symbol->arity == self->datatype_arity) {
        call.args = self->datatype_parameters;
        call.count = symbol->arity;
    }
    if (call.count != symbol->arity) {
        report_count(self, call.node, show_node(self, call.name), symbol->arity, symbol->arity,
                     call.count, "sort");
        problem_note(&array_last(&self->problems), symbol, "declared here");
        return &sort_error;
    }
    if (!call.count || !call.args) return symbol->sort;
    unifier_reset(&self->unifier);
    for (uint32_t i = 0; i < call.count; i++)
        unifier_assign(&self->unifier, symbol->domain[i], call.args[i]);
    return unifier_instantiate(&self->unifier, symbol->sort, true);
}

static const Sort *named_sort(Checker *self, SortCall call) {
    if (!call.name || call.name->kind != NODE_SYMBOL) {
        report(self, CODE_SYNTAX, call.node, "expected a sort, not `%s`",
               show_node(self, call.node));
        return &sort_error;
    }
    uint32_t name = checker_ask(self, call.name, NAMESPACE_SORT);
    const Symbol *symbol = scope_name(self->scope, name)->local;
    if (!symbol && scope_global(self->scope, name))
        symbol = scope_global(self->scope, name)->symbol;
    if (!symbol) {
        Slice text = syntax_name(self->syntax, call.name);
        const BuiltinSort *builtin = builtin_sort_find(text.bytes, text.length);
        if (builtin) return builtin_instance(self, call, builtin);
        symbol = checker_missing(self, call.name, NAMESPACE_SORT);
    }
    return symbol ? symbol_instance(self, call, symbol) : &sort_error;
}

static const Sort *within_limit(Checker *self, const Node *node, const Sort *sort) {
    if (!(sort->flags & SORT_HAS_VARIABLE) || sort->inner <= PATTERN_MAX_SIZE) return sort;
    report(self, CODE_LIMIT, node, "a sort with parameters may have at most %d parts",
           PATTERN_MAX_SIZE);
    return &sort_error;
}

static bool has_arguments(const Node *node) {
    return node->size > 1 && node[1].kind == NODE_SYMBOL;
}

// As in (BitVec 8), where the numeral is no second mistake.
static bool lacks_underscore(const Checker *self, const Node *node) {
    if (!has_arguments(node) || node->size < 3 || node[2].kind != NODE_NUMERAL) return false;
    Slice name = syntax_name(self->syntax, node + 1);
    const BuiltinSort *builtin = builtin_sort_find(name.bytes, name.length);
    return builtin && sort_kind_is_indexed(builtin->kind);
}

static const Sort *innermost_sort(Checker *self, Node *node) {
    if (node->size > 1 && syntax_is(self->syntax, node + 1, "_")) return indexed_sort(self, node);
    return named_sort(self, (SortCall){node, has_arguments(node) ? node + 1 : node, NULL, 0});
}

// sort: name | (_ name numeral+) | (name sort+)
const Sort *check_sort(Checker *self, Node *node) {
    if (node->kind != NODE_LIST) return named_sort(self, (SortCall){node, node, NULL, 0});
    Array(Node *) open = {0};
    Array(const Sort *) results = {0};
    array_reserve(&self->scratch, &results, 1);
    for (Node *at = node; at < node + node->size;) {
        if (has_arguments(at) && !lacks_underscore(self, at)) {
            array_push(&self->scratch, &open, at);
            at += 2;
        } else {
            array_push(&self->scratch, &results, innermost_sort(self, at));
            at += at->size;
        }
        while (open.count && at == array_last(&open) + array_last(&open)->size) {
            Node *list = array_pop(&open);
            SortCall call = {list, list + 1, NULL, node_count(list) - 1};
            results.count -= call.count;
            call.args = results.items + results.count;
            array_push(&self->scratch, &results, within_limit(self, list, named_sort(self, call)));
        }
    }
    return results.items[0];
}
