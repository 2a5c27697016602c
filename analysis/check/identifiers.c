// Finds what the identifier of a call means: a local, a global, an operator or a literal.
#include <string.h>

#include "analysis/check/checker.h"
#include "analysis/syntax/literal.h"

static const Term *failure(Checker *self) {
    return checker_error(self, &sort_error);
}

static Signature signature_of(const Symbol *symbol) {
    return signature_fixed(symbol->domain, symbol->arity, symbol->sort);
}

static const Term *apply(Checker *self, const Symbol *symbol, const Term *const *args,
                         uint32_t count, const Sort *result) {
    self->command->has_errors |= symbol->has_errors;
    return term_with_sort(self->terms, term_apply(self->terms, symbol, args, count), result);
}

// A function with fewer arguments than it takes is a lambda over the others.
static const Term *close_over(Checker *self, Call *call, const Symbol *symbol) {
    Signature given = signature_fixed(symbol->domain, call->count, &sort_any);
    call->wanted = NULL;
    if (!call_check(self, call, &given, symbol)) return failure(self);
    uint32_t left = symbol->arity - call->count;
    const Term **args = arena_new(&self->scratch, const Term *, symbol->arity + 1);
    const Sort **sorts = arena_new(&self->scratch, const Sort *, left + 1);
    for (uint32_t i = 0; i < call->count; i++) args[i] = call->args[i];
    for (uint32_t i = 0; i < left; i++) {
        Symbol *variable = arena_new(self->arena, Symbol, 1);
        sorts[i] = unifier_instantiate(&self->unifier, symbol->domain[call->count + i], false);
        *variable =
            (Symbol){arena_format(self->arena, "x%u", i + 1), SYMBOL_BOUND, .sort = sorts[i]};
        args[call->count + i] = term_apply(self->terms, variable, NULL, 0);
    }
    sorts[left] = unifier_instantiate(&self->unifier, symbol->sort, false);
    args[symbol->arity] = apply(self, symbol, args, symbol->arity, sorts[left]);
    const Sort *sort = sort_builtin(&self->sorts, SORT_FUNCTION, sorts, left + 1);
    return term_make(self->terms, OP_LAMBDA, sort, args + call->count, left + 1);
}

static const Term *check_symbol(Checker *self, Call *call, const Symbol *symbol) {
    call->name->symbol = symbol;
    if (symbol->sort == &sort_error) return failure(self);
    if (call->count < symbol->arity &&
        (!call->count || checker_knows_fact(self, FACT_HIGHER_ORDER)))
        return close_over(self, call, symbol);

    Call own = *call, rest = *call;
    bool is_curried = call->count > symbol->arity && sort_is_callable(symbol->sort);
    if (is_curried) own.count = symbol->arity, own.wanted = NULL;
    Signature signature = signature_of(symbol);
    const Sort *result = call_check(self, &own, &signature, symbol);
    if (!result) return call_failure(self, &signature);
    const Sort *pattern = unifier_instantiate(&self->unifier, symbol->sort, true);
    const Term *term = apply(self, symbol, own.args, own.count, result);
    if (!is_curried || !sort_is_callable(pattern)) return term;
    rest.args += own.count, rest.arg_nodes += own.count, rest.count -= own.count;
    return check_value_call(self, &rest, term, pattern);
}

// A term that is whole without arguments: a local or a literal.
static const Term *check_value(Checker *self, Call *call, const Term *term) {
    if (term->sort == &sort_error) return term;
    if (call->count && term->sort == &sort_any) return failure(self);
    if (call->count && sort_is_callable(term->sort))
        return check_value_call(self, call, term, term->sort);
    if (!call->count && !call->wanted) return term;
    Signature signature = signature_fixed(NULL, 0, term->sort);
    const Sort *result = call_check(self, call, &signature, call->name->symbol);
    return result ? checker_convert(self, term, result) : failure(self);
}

static const Term *check_local(Checker *self, Call *call, const Symbol *local) {
    call->name->symbol = local;
    return check_value(self, call, self->syntax->nodes[local->node].term);
}

static bool has_unknown_argument(const Call *call) {
    for (uint32_t i = 0; i < call->count; i++)
        if (call->args[i]->sort == &sort_error || call->args[i]->sort->flags & SORT_HAS_ANY)
            return true;
    return call->wanted == &sort_error;
}

// The overloads that fit, with as little conversion as can be. Returns how many, up to two.
static uint32_t find_overloads(Checker *self, Call call, const Binding *first,
                               const Symbol *found[2]) {
    uint32_t count = 0;
    for (int conversion = CONVERT_NOTHING; !count && conversion <= CONVERT_BOTH_WAYS;
         conversion++) {
        call.conversion = conversion;
        for (const Binding *binding = first; binding && count < 2;
             binding = scope_binding(self->scope, binding->overload)) {
            Signature signature = signature_of(binding->symbol);
            if (call_fits(self, &call, &signature)) found[count++] = binding->symbol;
        }
    }
    return count;
}

static const Term *ambiguous(Checker *self, const Call *call, const Symbol *const found[2]) {
    call->name->symbol = found[0];
    if (has_unknown_argument(call)) return checker_error(self, &sort_error);
    const char *name = show_node(self, call->name), *sort = show_sort(self, found[0]->sort);
    Problem *problem =
        report(self, CODE_REDECLARED, call->name,
               "`%s` is declared with the sorts %s and %s; rename one, or write `(as %s %s)`", name,
               show_sort(self, found[1]->sort), sort, name, sort);
    problem_note(problem, found[1], "the earlier declaration");
    return failure(self);
}

static const Term *check_global(Checker *self, Call *call, uint32_t name) {
    const Binding *first = scope_global(self->scope, name);
    const Symbol *found[2] = {first->symbol};
    call->conversion = CONVERT_BOTH_WAYS;
    bool is_plain = !call->count && !first->overload && !first->symbol->arity;
    if (is_plain || first->symbol->sort == &sort_error) return check_symbol(self, call, found[0]);

    uint32_t count = find_overloads(self, *call, first, found);
    if (count == 2 && found[0]->sort != found[1]->sort) return ambiguous(self, call, found);
    if (count) return check_symbol(self, call, found[0]);
    Call builtin = *call;
    builtin.conversion = CONVERT_TO_REAL;
    Op op = scope_operator(self->scope, name);
    if (operator_fits(self, &builtin, op)) return check_operator(self, &builtin, op);
    for (const Binding *binding = first; binding;
         binding = scope_binding(self->scope, binding->overload))
        if (binding->symbol->arity == call->count) return check_symbol(self, call, binding->symbol);
    return check_symbol(self, call, first->symbol);
}

// A solver's own operator with an everyday name, such as `head`, is more likely the user's symbol
// if it is not used as the solver has it.
static bool is_meant(Checker *self, const Call *call, Op op) {
    const Operator *row = operator_info(op);
    if (!*row->signature) return false;
    Slice name = syntax_name(self->syntax, call->name);
    if (row->dialects & DIALECT_STANDARD || memchr(name.bytes, '.', name.length)) return true;
    return !*row->indices && (call->count || operator_fits(self, call, op));
}

// Whether it is "is-c" for a `c` whose declaration is damaged.
static bool is_lost_tester(Checker *self, Slice text) {
    if (text.length < 3 || memcmp(text.bytes, "is-", 3) != 0) return false;
    Slice rest = {text.bytes + 3, text.length - 3};
    const Binding *binding =
        scope_global(self->scope, scope_ask(self->scope, rest, NAMESPACE_FUNCTION));
    return binding && binding->symbol->sort == &sort_error;
}

// If the text is two letters and an integer, as in "bv13", leaves just the integer.
static bool number_after(Slice *text, const char *letters) {
    if (text->length < 3 || memcmp(text->bytes, letters, 2) != 0) return false;
    Slice digits = {text->bytes + 2, text->length - 2};
    if (!literal_is_number(digits) || memchr(digits.bytes, '.', digits.length)) return false;
    *text = digits;
    return true;
}

// 1/2 and -1/2, or #f3m7, as cvc5 writes them; else NULL.
static const Term *pair_literal(Checker *self, Slice text) {
    bool is_field = text.bytes[0] == '#';
    const char *start = text.bytes + (is_field ? 2 : 0), *end = text.bytes + text.length;
    const char *middle = memchr(start, is_field ? 'm' : '/', (size_t)(end - start));
    if (!middle) return NULL;
    Slice first = {start, (uint32_t)(middle - start)},
          second = {middle + 1, (uint32_t)(end - middle - 1)};
    if (!literal_is_number(first) || !literal_is_number(second)) return NULL;
    const Term *value = literal_number(self->terms, &self->scratch, first);
    if (!is_field)
        return term_make(self->terms, OP_DIVIDE, &sort_real,
                         TERMS(value, literal_number(self->terms, &self->scratch, second)));
    const Sort *size = checker_index(self, second);
    return term_make(self->terms, OP_FIELD, sort_builtin(&self->sorts, SORT_FINITE_FIELD, &size, 1),
                     &value, 1);
}

// 0x10 and 1e3 are each read as a number and a name, and .5 as a name.
static bool report_false_number(Checker *self, const Node *name) {
    const Node *before = name - 1;
    const char *text = self->syntax->text + name->range.start;
    bool adjoins = (before->kind == NODE_NUMERAL || before->kind == NODE_DECIMAL) &&
                   before->range.end == name->range.start;
    if (!adjoins && !(text[0] == '.' && text[1] >= '0' && text[1] <= '9')) return false;
    Node whole = {
        {(adjoins ? before : name)->range.start, name->range.end}, 1, .kind = NODE_SYMBOL};
    report(self, CODE_SYNTAX, &whole,
           "`%s` is neither a name nor a number; numbers are written as `16`, `0.5` or, for a "
           "bit-vector, `#x10`",
           show_node(self, &whole));
    return true;
}

static const Term *check_name(Checker *self, Call *call) {
    uint32_t name = checker_ask(self, call->name, NAMESPACE_FUNCTION);
    const Symbol *local = scope_name(self->scope, name)->local;
    if (local && (!call->count || sort_is_callable(local->sort) || local->sort == &sort_error))
        return check_local(self, call, local);
    if (scope_global(self->scope, name)) return check_global(self, call, name);
    Op op = scope_operator(self->scope, name);
    if (is_meant(self, call, op)) return check_operator(self, call, op);
    if (local) return check_local(self, call, local);

    Slice text = syntax_text(self->syntax, call->name);
    if (literal_is_number(text))
        return check_value(self, call, literal_number(self->terms, &self->scratch, text));
    const Term *pair = pair_literal(self, text);
    if (pair) return check_value(self, call, pair);
    if (call->wanted && call->wanted->kind == SORT_FINITE_FIELD && number_after(&text, "ff")) {
        const Term *value = literal_number(self->terms, &self->scratch, text);
        return check_value(self, call, term_make(self->terms, OP_FIELD, call->wanted, &value, 1));
    }
    if (is_lost_tester(self, text) || report_false_number(self, call->name)) return failure(self);
    if (call->count && command_find(text)) {
        report(self, CODE_UNDECLARED, call->name,
               "`%s` is a command and not a declared function; is a `)` missing before it?",
               show_node(self, call->name));
        return failure(self);
    }
    const Symbol *popped = checker_missing(self, call->name, NAMESPACE_FUNCTION);
    return popped ? check_symbol(self, call, popped) : failure(self);
}

// (_ is constructor)
static const Term *check_tester(Checker *self, Call *call, Node *constructor) {
    Slice text = syntax_name(self->syntax, constructor);
    char *tester = arena_format(&self->scratch, "is-%.*s", (int)text.length, text.bytes);
    Slice tester_text = {tester, (uint32_t)strlen(tester)};
    uint32_t name = scope_ask(self->scope, tester_text, NAMESPACE_FUNCTION);
    if (scope_global(self->scope, name)) {
        const Term *term = check_global(self, call, name);
        constructor->symbol = call->name->symbol ? call->name->symbol->owner : NULL;
        call->name->symbol = NULL;
        return term;
    }
    Op op = scope_operator(self->scope, name);
    call->indexed = NULL;
    if (op != OP_ERROR) return check_operator(self, call, op);
    if (is_lost_tester(self, tester_text)) return failure(self);
    if (scope_global(self->scope, checker_ask(self, constructor, NAMESPACE_FUNCTION)))
        report(self, CODE_SORT, constructor, "`%s` is not a constructor",
               show_node(self, constructor));
    else
        checker_missing(self, constructor, NAMESPACE_FUNCTION);
    return checker_error(self, &sort_bool);
}

// (_ bv13 8)
static const Term *bitvector(Checker *self, const Call *call, Slice digits, const Node *width) {
    uint32_t bits = numeral_value(self, width);
    const Sort *sort = sort_bitvector(&self->sorts, bits);
    if (!check_sort_indices(self, call->indexed, sort)) return failure(self);
    const Term *value = literal_number(self->terms, &self->scratch, digits);
    return term_make(self->terms, OP_BITVECTOR, sort, TERMS(value, term_number(self->terms, bits)));
}

// (_ char #x41)
static const Term *character(Checker *self, const Node *code) {
    bool is_number = code->kind == NODE_HEXADECIMAL || code->kind == NODE_NUMERAL;
    int64_t value =
        is_number ? literal_integer(&self->scratch, syntax_text(self->syntax, code)).small : -1;
    if (value >= 0 && value <= LETTER_MAX)
        return term_string(self->terms, (Word){&(uint32_t){(uint32_t)value}, 1});
    report(self, CODE_SYNTAX, code, "expected a code point from #x0 to #x%X, not `%s`", LETTER_MAX,
           show_node(self, code));
    return checker_error(self, &sort_string);
}

// Z3 writes a function that is an index by its name, or as (name (Sort …) Sort).
static Node *function_index(Node *index) {
    if (index->size > 1) index++;
    return index->kind == NODE_SYMBOL ? index : NULL;
}

static void resolve_index(Checker *self, Node *name) {
    uint32_t number = checker_ask(self, name, NAMESPACE_FUNCTION);
    const Binding *binding = scope_global(self->scope, number);
    name->op = binding ? OP_ERROR : scope_operator(self->scope, number);
    if (name->op == OP_ERROR)
        name->symbol = binding ? binding->symbol : checker_missing(self, name, NAMESPACE_FUNCTION);
}

static const Term *check_indexed(Checker *self, Call *call) {
    Slice text = syntax_name(self->syntax, call->name);
    Node *index = node_child(call->indexed, 2), *function = function_index(index);
    bool is_single = !node_next(call->indexed, index);
    if (is_single && function && slice_is(text, "is")) return check_tester(self, call, function);
    if (is_single && function && slice_is(text, "as-array")) {
        call->name = function;
        call->indexed = NULL;
        return check_name(self, call);
    }
    if (is_single && slice_is(text, "char")) return check_value(self, call, character(self, index));
    if (is_single && index->kind == NODE_NUMERAL && number_after(&text, "bv"))
        return check_value(self, call, bitvector(self, call, text, index));
    uint32_t name = checker_ask(self, call->name, NAMESPACE_FUNCTION);
    const Binding *own = scope_global(self->scope, name);
    // Z3 prints a recursive function as (_ f 0).
    if (own && own->symbol->kind == SYMBOL_RECURSIVE && is_single &&
        syntax_is(self->syntax, index, "0")) {
        call->indexed = NULL;
        return check_global(self, call, name);
    }
    Op op = scope_operator(self->scope, name);
    if (!*operator_info(op)->signature) {
        report_undeclared(self, call->name, NAMESPACE_FUNCTION);
        array_last(&self->problems).message = arena_format(
            self->arena, "there is no indexed operator `%s`", show_node(self, call->name));
        return failure(self);
    }
    if (function && *operator_info(op)->indices == '*') resolve_index(self, function);
    return check_operator(self, call, op);
}

static bool starts_with(const Checker *self, const Node *node, const char *word) {
    return node->size > 1 && syntax_is(self->syntax, node + 1, word);
}

// identifier: name | (_ name index+) | (as identifier sort)
static bool read_identifier(Checker *self, Call *call, Node *node) {
    if (starts_with(self, node, "as")) {
        Reader reader = reader_new(self, node, "as", " name Sort");
        node = read_any(&reader, "a name");
        Node *sort = read_any(&reader, "a sort");
        if (!read_end(&reader)) return false;
        call->wanted = check_sort(self, sort);
    }
    if (starts_with(self, node, "_")) {
        Reader reader = reader_new(self, node, "_", " name index …");
        call->indexed = node;
        call->name = read_kind(&reader, NODE_SYMBOL, "a name");
        return read_any(&reader, "an index");
    }
    call->name = node;
    if (node->kind == NODE_SYMBOL) return true;
    report(self, CODE_SYNTAX, node, "expected the name of a function, not `%s`%s",
           show_node(self, node), node->size > 1 ? "; is there a `(` too many?" : "");
    return false;
}

const Term *check_call(Checker *self, Node *node, Node *head) {
    self->args.count = self->arg_nodes.count = 0;
    for (Node *arg = head; head != node && (arg = node_next(node, arg));) {
        array_push(NULL, &self->args, arg->term);
        array_push(NULL, &self->arg_nodes, arg);
    }
    Call call = {node, .args = self->args.items, .arg_nodes = self->arg_nodes.items,
                 .count = self->args.count, .conversion = CONVERT_TO_REAL};
    if (head != node && head->term) {
        call.name = head;
        return check_value(self, &call, head->term);
    }
    if (!read_identifier(self, &call, head)) return failure(self);
    return call.indexed ? check_indexed(self, &call) : check_name(self, &call);
}
