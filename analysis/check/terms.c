// Walks a term with a stack of tasks, leaving each subterm's result in its node.
#include <string.h>

#include "analysis/check/characters.h"
#include "analysis/syntax/literal.h"
#include "analysis/term/walk.h"

void schedule(Checker *self, Action *action, Node *node, Node *context) {
    array_push(NULL, &self->tasks, (Task){action, node, context});
}

static void fail(Checker *self, Node *node) {
    node->term = checker_error(self, &sort_error);
}

static const Term *string(Checker *self, const Node *node) {
    if (!check_string_characters(self, node)) return checker_error(self, &sort_string);
    return term_string(self->terms,
                       literal_string(&self->scratch, syntax_text(self->syntax, node)));
}

static const Term *bits(Checker *self, const Node *node) {
    Slice text = syntax_text(self->syntax, node);
    uint32_t width = (text.length - 2) * (node->kind == NODE_BINARY ? 1 : 4);
    const Term *value = term_integer(self->terms, literal_integer(&self->scratch, text));
    return term_make(self->terms, OP_BITVECTOR, sort_bitvector(&self->sorts, width),
                     TERMS(value, term_number(self->terms, width)));
}

// An atom, or the empty list.
static const Term *leaf(Checker *self, Node *node) {
    switch (node->kind) {
    case NODE_SYMBOL: return check_call(self, node, node);
    case NODE_STRING: return string(self, node);
    case NODE_NUMERAL:
    case NODE_DECIMAL:
        return literal_number(self->terms, &self->scratch, syntax_text(self->syntax, node));
    case NODE_HEXADECIMAL:
    case NODE_BINARY: return bits(self, node);
    default:
        report(self, CODE_SYNTAX, node, "expected a term, not `%s`", show_node(self, node));
        return checker_error(self, &sort_error);
    }
}

static void end_application(Checker *self, Node *node, Node *head) {
    node->term = check_call(self, node, head);
}

static void report_lone(Checker *self, const Node *node, const Node *head) {
    bool is_call = head->size > 1 && head[1].kind != NODE_RESERVED;
    report(self, CODE_SYNTAX, node,
           is_call ? "`%s` has one pair of parentheses too many around it"
                   : "`%s` has no arguments; give it some, or drop the parentheses around it",
           show_node(self, head));
}

// Whether the atom is a sign of comparison or arithmetic, and no name of the user's.
static bool is_sign(Checker *self, const Node *atom) {
    Slice text = syntax_text(self->syntax, atom);
    if (text.length > 2 || !text.bytes[0] || !strchr("=<>+-*/", text.bytes[0])) return false;
    uint32_t name = checker_ask(self, atom, NAMESPACE_FUNCTION);
    return scope_operator(self->scope, name) != OP_ERROR && !scope_global(self->scope, name) &&
           !scope_name(self->scope, name)->local;
}

// As in (x > 3).
static bool is_infix(Checker *self, const Node *node, const Node *head, const Node *second) {
    if (second->kind != NODE_SYMBOL || !node_next(node, second) || !is_sign(self, second))
        return false;
    if (head->kind != NODE_SYMBOL) return true;
    uint32_t name = checker_ask(self, head, NAMESPACE_FUNCTION);
    const Binding *own = scope_global(self->scope, name);
    return own ? !own->symbol->arity : scope_operator(self->scope, name) == OP_ERROR;
}

static void visit_infix(Checker *self, Node *node, const Node *sign) {
    const char *shown = show_node(self, sign);
    report(self, CODE_ARITY, sign, "`%s` stands between its arguments; write it first: `(%s a b)`",
           shown, shown);
    node_each (child, node)
        if (child->kind != NODE_SYMBOL || !is_sign(self, child))
            schedule(self, visit_term, child, NULL);
    fail(self, node);
}

// (identifier term+)
static void visit_application(Checker *self, Node *node) {
    Node *head = node + 1, *second = node_next(node, head);
    if (!second) {
        report_lone(self, node, head);
        fail(self, node);
        return;
    }
    if (is_infix(self, node, head, second)) {
        visit_infix(self, node, second);
        return;
    }
    if (head->size > 1 && syntax_is(self->syntax, head + 1, "lambda"))
        schedule(self, visit_term, head, NULL);
    node_each (child, node)
        if (child != head) schedule(self, visit_term, child, NULL);
    schedule(self, end_application, node, head);
}

// Whether each child is a name and one more thing.
static bool are_pairs(Checker *self, const Node *list, const char *usage, const char *second) {
    node_each (pair, list) {
        if (pair->kind == NODE_SYMBOL) {
            report(self, CODE_SYNTAX, pair,
                   "each name needs parentheses of its own inside the list: `((%s) …)`", usage);
            return false;
        }
        Reader reader = reader_new(self, pair, "", usage);
        read_kind(&reader, NODE_SYMBOL, "a name");
        read_any(&reader, second);
        if (!read_end(&reader)) return false;
    }
    return true;
}

static void begin_let_body(Checker *self, Node *node, Node *bindings) {
    (void)node;
    checker_open_binder(self);
    node_each (binding, bindings) {
        Node *name = binding + 1;
        name->term = binding[2].term;
        Symbol *symbol = checker_symbol(self, name, SYMBOL_LET, name->term->sort);
        symbol->body = name->term;
        checker_bind_local(self, symbol);
    }
}

static void end_let(Checker *self, Node *node, Node *body) {
    checker_close_binder(self);
    node->term = body->term;
}

// (let ((name term)*) term)
static void visit_let(Checker *self, Node *node) {
    Reader reader = reader_new(self, node, "let", " ((name term) …) term");
    Node *bindings = read_kind(&reader, NODE_LIST, "a list of bindings");
    Node *body = read_any(&reader, "a term");
    if (!read_end(&reader) || !are_pairs(self, bindings, "name term", "a term")) {
        fail(self, node);
        return;
    }
    node_each (binding, bindings) schedule(self, visit_term, binding + 2, NULL);
    schedule(self, begin_let_body, node, bindings);
    schedule(self, visit_term, body, NULL);
    schedule(self, end_let, node, body);
}

bool check_variables_shape(Checker *self, const Node *list) {
    return are_pairs(self, list, "name Sort", "a sort");
}

void checker_bind_variable(Checker *self, Node *name, const Sort *sort) {
    Symbol *symbol = checker_symbol(self, name, SYMBOL_BOUND, sort);
    name->term = term_apply(self->terms, symbol, NULL, 0);
    checker_bind_local(self, symbol);
}

void check_variables(Checker *self, Node *list) {
    node_each (variable, list)
        checker_bind_variable(self, variable + 1, check_sort(self, variable + 2));
}

static const Term *of_sort(Checker *self, const Node *node, const Sort *sort, const char *role) {
    const Term *term = node->term;
    if (sort_converts(term->sort, sort, CONVERT_TO_REAL) ||
        unifier_agrees(&self->unifier, sort, term->sort))
        return checker_convert(self, term, sort);
    if (!report_bare_function(self, node))
        report(self, CODE_SORT, node, "%s must have the sort %s, but `%s` has the sort %s", role,
               show_sort(self, sort), show_node(self, node), show_sort(self, term->sort));
    return checker_error(self, sort);
}

// `args` are the variables and then the bodies.
static const Sort *binder_sort(Checker *self, Op op, const Terms *args) {
    if (op == OP_SET_COMPREHENSION)
        return sort_builtin(&self->sorts, SORT_SET, &array_last(args)->sort, 1);
    if (op != OP_LAMBDA) return &sort_bool;
    const Sort **sorts = arena_new(&self->scratch, const Sort *, args->count);
    for (uint32_t i = 0; i < args->count; i++) sorts[i] = args->items[i]->sort;
    return sort_builtin(&self->sorts, SORT_FUNCTION, sorts, args->count);
}

static void end_binder(Checker *self, Node *node, Node *body) {
    checker_close_binder(self);
    Op op = node[1].op;
    Terms args = {0};
    node_each (variable, node + 2) array_push(&self->scratch, &args, variable[1].term);
    array_push(&self->scratch, &args,
               op == OP_LAMBDA ? body->term
                               : of_sort(self, body, &sort_bool, "a quantified formula"));
    if (op == OP_SET_COMPREHENSION) array_push(&self->scratch, &args, node_next(node, body)->term);
    node->term = term_make(self->terms, op, binder_sort(self, op, &args), args.items, args.count);
}

// (forall ((name sort)+) term), and likewise exists and lambda; set.comprehension has two terms
static void visit_binder(Checker *self, Node *node, Op op) {
    node[1].op = op;
    bool has_element = op == OP_SET_COMPREHENSION;
    Reader reader =
        reader_new(self, node, operator_name(op),
                   has_element ? " ((name Sort) …) test element" : " ((name Sort) …) term");
    Node *variables = read_filled_list(&reader, "a list of variables");
    Node *body = read_any(&reader, "a term");
    Node *element = has_element ? read_any(&reader, "a term") : NULL;
    if (!read_end(&reader) || !check_variables_shape(self, variables)) {
        fail(self, node);
        return;
    }
    checker_open_binder(self);
    check_variables(self, variables);
    schedule(self, visit_term, body, NULL);
    if (element) schedule(self, visit_term, element, NULL);
    schedule(self, end_binder, node, body);
}

// A variable in the term that a binder around it has bound, or NULL.
static const Symbol *free_variable(Checker *self, const Term *root) {
    if (!self->scope->locals.count) return NULL;
    const Symbol *found = NULL;
    TermWalk walk = term_walk(&self->scratch, root, &self->named);
    for (const Term *term; (term = term_walk_next(&walk)); map_add(&self->named, term->id))
        if (term->op == OP_APPLY && term->symbol->kind == SYMBOL_BOUND &&
            checker_is_local(self, term->symbol))
            found = term->symbol;
    return found;
}

static void define_label(Checker *self, Node *name, Node *inner) {
    const Symbol *variable = free_variable(self, inner->term);
    if (variable)
        report(self, CODE_UNDECLARED, name,
               "`%s` names a term with `%s`, which has no meaning outside its binder; name a term "
               "around the binder",
               show_node(self, name), show_name(self, variable->name));
    Symbol *symbol = checker_symbol(self, name, SYMBOL_DEFINED, inner->term->sort);
    symbol->body = inner->term;
    symbol->is_label = true;
    name->term = term_apply(self->terms, symbol, NULL, 0);
    checker_declare(self, symbol);
}

static void end_annotation(Checker *self, Node *node, Node *inner) {
    (void)self;
    node->term = inner->term;
}

static void visit_attribute(Checker *self, Reader *reader, Node *inner) {
    Node *keyword = read_kind(reader, NODE_KEYWORD, "a keyword");
    if (syntax_is(self->syntax, keyword, ":named")) {
        Node *name = read_kind(reader, NODE_SYMBOL, "a name");
        if (name) schedule(self, define_label, name, inner);
        return;
    }
    Node *value = read_value(reader);
    if (!value) return;
    if (syntax_is(self->syntax, keyword, ":no-pattern")) schedule(self, visit_term, value, NULL);
    if (!syntax_is(self->syntax, keyword, ":pattern")) return;
    // Z3 also takes one application without the list around it.
    if (value->size > 2 && value[1].kind == NODE_SYMBOL)
        schedule(self, visit_term, value, NULL);
    else
        node_each (pattern, value) schedule(self, visit_term, pattern, NULL);
}

// (! term attribute*)
static void visit_annotation(Checker *self, Node *node) {
    Reader reader = reader_new(self, node, "!", " term :keyword value …");
    Node *inner = read_any(&reader, "a term");
    if (!inner) {
        fail(self, node);
        return;
    }
    if (!reader.next)
        report_warning(self, CODE_SYNTAX, node + 1,
                       "`!` only adds attributes such as `:named`, so this one changes nothing; "
                       "negation is `not`");
    schedule(self, visit_term, inner, NULL);
    while (reader.next && !reader.failed) visit_attribute(self, &reader, inner);
    schedule(self, end_annotation, node, inner);
}

// (root-obj polynomial index). The polynomial has its own `x`, and is kept as text.
static void visit_root(Checker *self, Node *node) {
    node[1].op = OP_ROOT_OBJECT;
    Reader reader = reader_new(self, node, "root-obj", " polynomial index");
    read_any(&reader, "a polynomial");
    read_kind(&reader, NODE_NUMERAL, "the number of a root");
    if (!read_end(&reader)) {
        fail(self, node);
        return;
    }
    Slice written = syntax_text(self->syntax, node);
    const char *copy = arena_text(&self->scratch, written.bytes, written.length);
    const Term *text = term_string(self->terms, word_from_ascii(&self->scratch, copy));
    node->term = term_make(self->terms, OP_ROOT_OBJECT, &sort_real, &text, 1);
}

// Older scripts may have their own `lambda` or `match`.
static bool is_form(Checker *self, const Node *head, const char *word) {
    if (!syntax_is(self->syntax, head, word)) return false;
    const Binding *own = scope_global(self->scope, checker_ask(self, head, NAMESPACE_FUNCTION));
    return !own || !own->symbol->arity;
}

void visit_term(Checker *self, Node *node, Node *context) {
    const Node *head = node + 1;
    if (node->size == 1)
        node->term = leaf(self, node);
    else if (syntax_is(self->syntax, head, "!"))
        visit_annotation(self, node);
    else if (head->kind == NODE_RESERVED)
        node->term = check_call(self, node, node);
    else if (syntax_is(self->syntax, head, "let"))
        visit_let(self, node);
    else if (syntax_is(self->syntax, head, "forall"))
        visit_binder(self, node, OP_FORALL);
    else if (syntax_is(self->syntax, head, "exists"))
        visit_binder(self, node, OP_EXISTS);
    else if (is_form(self, head, "lambda"))
        visit_binder(self, node, OP_LAMBDA);
    else if (is_form(self, head, "set.comprehension"))
        visit_binder(self, node, OP_SET_COMPREHENSION);
    else if (is_form(self, head, "match"))
        visit_match(self, node, context);
    else if (is_form(self, head, "root-obj"))
        visit_root(self, node);
    else
        visit_application(self, node);
}

const Term *check_term(Checker *self, Node *node) {
    schedule(self, visit_term, node, NULL);
    while (self->tasks.count) {
        Task task = array_pop(&self->tasks);
        uint32_t low = self->tasks.count;
        task.action(self, task.node, task.context);
        for (uint32_t high = self->tasks.count; low + 1 < high; low++, high--) {
            task = self->tasks.items[low];
            self->tasks.items[low] = self->tasks.items[high - 1];
            self->tasks.items[high - 1] = task;
        }
    }
    return node->term;
}

const Term *check_term_of_sort(Checker *self, Node *node, const Sort *sort, const char *role) {
    check_term(self, node);
    return of_sort(self, node, sort, role);
}
