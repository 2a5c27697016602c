// (match term ((pattern term)+)), or as Z3 also has it, (match term (case pattern term)+)
#include "analysis/check/checker.h"

// All that the command of a datatype declares, its constructors among them.
static const Symbols *companions(const Sort *sort) {
    static const Symbols none = {0};
    return sort->kind == SORT_DECLARED ? &sort->symbol->command->symbols : &none;
}

static bool constructs(const Symbol *symbol, const Sort *sort) {
    return symbol->kind == SYMBOL_CONSTRUCTOR && symbol->sort->symbol == sort->symbol;
}

static bool is_datatype(const Sort *sort) {
    array_each (symbol, companions(sort))
        if (constructs(*symbol, sort)) return true;
    return false;
}

static const Symbol *find_constructor(Checker *self, const Node *name, const Sort *sort) {
    Slice text = syntax_name(self->syntax, name);
    array_each (symbol, companions(sort))
        if (constructs(*symbol, sort) && slice_is(text, (*symbol)->name)) return *symbol;
    return NULL;
}

static bool is_pattern_name(const Checker *self, const Node *node) {
    return node->kind == NODE_SYMBOL || syntax_is(self->syntax, node, "_");
}

// pattern: name | (name name*), where `_` is a name too
static bool check_pattern_shape(Checker *self, const Node *pattern) {
    const Node *fault = pattern->size == 1 && !is_pattern_name(self, pattern) ? pattern : NULL;
    node_each (part, pattern)
        if (!fault && !is_pattern_name(self, part)) fault = part;
    if (fault)
        report(self, CODE_SYNTAX, fault,
               "expected a name, not `%s`; a pattern is a name or `(constructor name …)`",
               show_node(self, fault));
    return !fault;
}

// The constructor that a pattern with fields names, or NULL.
static const Symbol *check_constructor(Checker *self, Node *pattern, const Sort *sort) {
    Node *name = pattern + 1;
    const Symbol *constructor = name->symbol = find_constructor(self, name, sort);
    if (!constructor && is_datatype(sort))
        report(self, CODE_UNDECLARED, name, "`%s` is not a constructor of %s",
               show_node(self, name), show_sort(self, sort));
    if (!constructor || constructor->arity == pattern->size - 2) return constructor;
    report_count(self, pattern, show_node(self, name), constructor->arity, constructor->arity,
                 pattern->size - 2, "field");
    return NULL;
}

// Z3's built-in lists and cvc5's tuples have no symbols for their constructors.
static const Term *builtin_pattern(Checker *self, Node *pattern, const Sort *sort) {
    bool is_list = sort->kind == SORT_LIST;
    const Sort *const *fields = is_list ? (const Sort *[]){sort->args[0], sort} : sort->args;
    Op op = is_list ? OP_LIST_INSERT : OP_TUPLE;
    uint32_t count = pattern->size - 2;
    if (!syntax_is(self->syntax, pattern + 1, operator_name(op)) ||
        count != (is_list ? 2 : sort->count)) {
        report(self, CODE_SORT, pattern, "this pattern does not fit %s", show_sort(self, sort));
        return NULL;
    }
    const Term **variables = arena_new(&self->scratch, const Term *, count);
    for (uint32_t i = 0; i < count; i++) {
        checker_bind_variable(self, pattern + 2 + i, fields[i]);
        variables[i] = pattern[2 + i].term;
    }
    return term_make(self->terms, op, sort, variables, count);
}

static const Term *fields_pattern(Checker *self, Node *pattern, const Sort *sort) {
    bool is_builtin = sort->kind == SORT_LIST || sort->kind == SORT_TUPLE;
    const Term *builtin = is_builtin ? builtin_pattern(self, pattern, sort) : NULL;
    if (builtin) return builtin;
    const Symbol *constructor = check_constructor(self, pattern, sort);
    uint32_t count = pattern->size - 2;
    const Term **variables = arena_new(&self->scratch, const Term *, count);
    unifier_reset(&self->unifier);
    if (constructor) unifier_match(&self->unifier, constructor->sort, sort);
    for (uint32_t i = 0; i < count; i++) {
        const Sort *field = constructor ? constructor->domain[i] : &sort_error;
        checker_bind_variable(self, pattern + 2 + i,
                              unifier_instantiate(&self->unifier, field, false));
        variables[i] = pattern[2 + i].term;
    }
    if (!constructor) return checker_error(self, &sort_error);
    return term_with_sort(self->terms, term_apply(self->terms, constructor, variables, count),
                          sort);
}

static const Term *name_pattern(Checker *self, Node *name, const Sort *sort) {
    if (sort->kind == SORT_LIST && syntax_is(self->syntax, name, operator_name(OP_LIST_NIL)))
        return term_make(self->terms, OP_LIST_NIL, sort, NULL, 0);
    const Symbol *constructor = find_constructor(self, name, sort);
    if (!constructor || constructor->arity) {
        checker_bind_variable(self, name, sort);
        return name->term;
    }
    name->symbol = constructor;
    return term_with_sort(self->terms, term_apply(self->terms, constructor, NULL, 0), sort);
}

static void begin_case(Checker *self, Node *pattern, Node *subject) {
    const Sort *sort = subject->term->sort;
    checker_open_binder(self);
    pattern->term = (pattern->size > 1 ? fields_pattern : name_pattern)(self, pattern, sort);
}

static void end_case(Checker *self, Node *node, Node *context) {
    (void)node, (void)context;
    checker_close_binder(self);
}

// In either form the cases run to the end of the `match`.
static Node *first_case(Checker *self, const Node *match) {
    Node *after = node_child(match, 2);
    return after->size > 1 && syntax_is(self->syntax, after + 1, "case") ? after : after + 1;
}

#define case_each(one, self, match)                                                                \
    for (Node * (one) = first_case(self, match); (one) < (match) + (match)->size;                  \
         (one) += (one)->size)

static Node *pattern_of(const Node *one) {
    return node_child(one, node_count(one) - 2);
}

static Node *body_of(const Node *one) {
    return node_child(one, node_count(one) - 1);
}

// The first constructor that no case covers, or NULL.
static const Symbol *uncovered(Checker *self, const Node *match, const Sort *sort) {
    Map covered = {.arena = &self->scratch};
    case_each (one, self, match) {
        const Term *pattern = pattern_of(one)->term;
        if (pattern->op != OP_APPLY || pattern->symbol->kind != SYMBOL_CONSTRUCTOR) return NULL;
        map_add(&covered, (uintptr_t)pattern->symbol);
    }
    array_each (symbol, companions(sort))
        if (constructs(*symbol, sort) && !map_find(&covered, (uintptr_t)*symbol)) return *symbol;
    return NULL;
}

static void check_subject(Checker *self, Node *node, Node *subject) {
    const Sort *sort = subject->term->sort;
    const Symbol *missing = uncovered(self, node, sort);
    if (missing)
        report(self, CODE_SORT, node + 1, "this `match` has no case for `%s`; add one",
               show_name(self, missing->name));
    if (!is_datatype(sort) && sort->kind != SORT_LIST && sort->kind != SORT_TUPLE &&
        sort != &sort_error && sort != &sort_any)
        report(self, CODE_SORT, subject, "`match` expects a datatype, but `%s` has the sort %s",
               show_node(self, subject), show_sort(self, sort));
}

static void end_match(Checker *self, Node *node, Node *subject) {
    check_subject(self, node, subject);
    uint32_t count = 0;
    case_each (one, self, node) count++;
    Call bodies = {node, node + 1, .args = arena_new(&self->scratch, const Term *, count),
                   .arg_nodes = arena_new(&self->scratch, const Node *, count),
                   .conversion = CONVERT_TO_REAL};
    case_each (one, self, node) {
        bodies.arg_nodes[bodies.count] = body_of(one);
        bodies.args[bodies.count++] = body_of(one)->term;
    }
    const Sort *same = signature_variable(&self->sorts, 'T');
    Signature signature = {&same, 1, 1, UINT32_MAX, 0, same, NULL};
    const Sort *result = call_check(self, &bodies, &signature, NULL);

    Terms args = {0};
    array_push(&self->scratch, &args, subject->term);
    case_each (one, self, node) {
        array_push(&self->scratch, &args, pattern_of(one)->term);
        array_push(&self->scratch, &args, bodies.args[args.count / 2 - 1]);
    }
    node->term =
        term_make(self->terms, OP_MATCH, result ? result : &sort_error, args.items, args.count);
}

static bool check_cases_shape(Checker *self, const Node *match, bool has_keyword) {
    case_each (one, self, match) {
        Reader reader = has_keyword ? reader_new(self, one, "case", " pattern term")
                                    : reader_new(self, one, "", "pattern term");
        Node *pattern = read_any(&reader, "a pattern");
        read_any(&reader, "a term");
        if (!read_end(&reader) || !check_pattern_shape(self, pattern)) return false;
    }
    return true;
}

void visit_match(Checker *self, Node *node, Node *context) {
    (void)context;
    node[1].op = OP_MATCH;
    Reader reader = reader_new(self, node, "match", " term ((pattern term) …)");
    Node *subject = read_any(&reader, "a term");
    Node *cases = read_filled_list(&reader, "a list of cases");
    bool has_keyword = cases && first_case(self, node) == cases;
    while (has_keyword && reader.next && reader.next->size > 1 &&
           syntax_is(self->syntax, reader.next + 1, "case"))
        read_any(&reader, "a case");
    if (!read_end(&reader) || !check_cases_shape(self, node, has_keyword)) {
        node->term = checker_error(self, &sort_error);
        return;
    }
    schedule(self, visit_term, subject, NULL);
    case_each (one, self, node) {
        schedule(self, begin_case, pattern_of(one), subject);
        schedule(self, visit_term, body_of(one), NULL);
        schedule(self, end_case, one, NULL);
    }
    schedule(self, end_match, node, subject);
}
