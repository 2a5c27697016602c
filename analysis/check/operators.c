// Calls of the operators in the table.
#include <string.h>

#include "analysis/check/checker.h"
#include "analysis/syntax/literal.h"

static const Signature *signature_of(Checker *self, Op op) {
    if (!self->signatures[op])
        self->signatures[op] = signature_read(&self->sorts, operator_info(op)->signature);
    return self->signatures[op];
}

// Z3 and cvc5 take a string for a sequence, so the sort of the first argument picks the operator.
static Op twin(Op op, const Call *call) {
    static const Op twins[][2] = {
        {OP_STR_CONCAT, OP_SEQ_CONCAT},
        {OP_STR_LEN, OP_SEQ_LEN},
        {OP_STR_NTH, OP_SEQ_NTH},
        {OP_STR_AT, OP_SEQ_AT},
        {OP_STR_SUBSTR, OP_SEQ_EXTRACT},
        {OP_STR_UPDATE, OP_SEQ_UPDATE},
        {OP_STR_CONTAINS, OP_SEQ_CONTAINS},
        {OP_STR_PREFIXOF, OP_SEQ_PREFIXOF},
        {OP_STR_SUFFIXOF, OP_SEQ_SUFFIXOF},
        {OP_STR_INDEXOF, OP_SEQ_INDEXOF},
        {OP_STR_LAST_INDEXOF, OP_SEQ_LAST_INDEXOF},
        {OP_STR_REPLACE, OP_SEQ_REPLACE},
        {OP_STR_REPLACE_ALL, OP_SEQ_REPLACE_ALL},
        {OP_STR_REV, OP_SEQ_REV},
    };
    if (!call->count) return op;
    const Sort *first = call->args[0]->sort;
    if (op == OP_SEQ_UNIT && first == &sort_character) return OP_STR_UNIT;
    if (op == OP_SEQ_IN_RE && first == &sort_string) return OP_STR_IN_RE;
    if (op == OP_SEQ_TO_RE && first == &sort_string) return OP_STR_TO_RE;
    bool is_sequence = first->kind == SORT_SEQUENCE;
    if (!is_sequence && first != &sort_string) return op;
    for (size_t i = 0; i < COUNT_OF(twins); i++) {
        if (twins[i][!is_sequence] != op) continue;
        // In (seq.++ "a" q), it is the string that is wrong.
        for (uint32_t k = 1; k < call->count; k++)
            if (is_sequence ? call->args[k]->sort == &sort_string
                            : call->args[k]->sort->kind == SORT_SEQUENCE)
                return op;
        return twins[i][is_sequence];
    }
    return op;
}

// (re.loop r 1 3) is the old way to write ((_ re.loop 1 3) r).
static bool has_old_form(Op op) {
    return op == OP_RE_LOOP || op == OP_RE_POWER;
}

static bool read_indices(Checker *self, Call *call, Op op) {
    const char *letters = operator_info(op)->indices;
    if (!call->indexed && (!*letters || (has_old_form(op) && call->count > 1))) return true;
    // Z3 takes ((_ bv2int 8) b), and ignores the width.
    if (call->indexed && (*letters == '*' || op == OP_UBV_TO_INT)) return true;
    if (!call->indexed) {
        const char *name = show_node(self, call->name);
        report(self, CODE_ARITY, call->name, "`%s` takes indices; write `(_ %s %.*s)`", name, name,
               (int)strcspn(letters, "?"), *letters == '*' ? "…" : letters);
        return false;
    }
    uint32_t given = node_count(call->indexed) - 2;
    uint32_t most = !*letters ? 0 : strchr(letters, ' ') ? 2 : 1;
    uint32_t least = strchr(letters, '?') ? most - 1 : most;
    if (given < least || given > most) {
        report_count(self, call->indexed, show_node(self, call->name), least, most, given, "index");
        return false;
    }
    for (uint32_t i = 0; i < given; i++) {
        const Node *index = node_child(call->indexed, 2 + i);
        if (index->kind != NODE_NUMERAL && index->kind != NODE_HEXADECIMAL) {
            report(self, CODE_SYNTAX, index, "an index of `%s` must be a numeral, not `%s`",
                   show_node(self, call->name), show_node(self, index));
            return false;
        }
        Integer value = literal_integer(&self->scratch, syntax_text(self->syntax, index));
        call->indices[call->index_count++] = term_integer(self->terms, value);
    }
    return true;
}

// The alternative that fits, or else the one that is most worth a message.
static const Signature *choose(Checker *self, const Call *call, Op op) {
    const Signature *first = signature_of(self, op), *fallback = NULL;
    if (has_old_form(op)) return call->indexed ? first : first->alternative;
    if (!first->alternative) return first;
    for (const Signature *signature = first; signature; signature = signature->alternative) {
        if (call_fits(self, call, signature)) return signature;
        if (!fallback && signature_takes(signature, call->count)) fallback = signature;
    }
    return fallback ? fallback : first;
}

bool operator_fits(Checker *self, const Call *call, Op op) {
    const Operator *row = operator_info(op);
    if (!*row->signature || (*row->indices && !has_old_form(op))) return false;
    return call_fits(self, call, choose(self, call, twin(op, call)));
}

// `select` and `@` take as many arguments as the sort of the first one says.
static const Term *check_access(Checker *self, const Call *call) {
    Call rest = *call;
    rest.args++, rest.arg_nodes++, rest.count--;
    return check_value_call(self, &rest, call->args[0], call->args[0]->sort);
}

static Signature store_signature(Checker *self, const Sort *array) {
    const Sort **parameters = arena_new(&self->scratch, const Sort *, array->count + 1);
    parameters[0] = array;
    for (uint32_t i = 0; i < array->count; i++) parameters[i + 1] = array->args[i];
    return signature_fixed(parameters, array->count + 1, array);
}

static const Term *build(Checker *self, const Call *call, Op op, const Sort *result) {
    if (!call->index_count) return term_make(self->terms, op, result, call->args, call->count);
    Terms args = {0};
    for (uint32_t i = 0; i < call->count; i++) array_push(&self->scratch, &args, call->args[i]);
    for (uint32_t i = 0; i < call->index_count; i++)
        array_push(&self->scratch, &args, call->indices[i]);
    return term_make(self->terms, op, result, args.items, args.count);
}

const Term *check_operator(Checker *self, Call *call, Op op) {
    op = call->name->op = twin(op, call);
    if (op == OP_SEQ_EMPTY && call->wanted == &sort_string && !call->count)
        return term_string(self->terms, (Word){0});
    // Z3 writes an empty conjunction or disjunction as the bare operator.
    if ((op == OP_AND || op == OP_OR) && !call->count && !call->indexed && !call->wanted)
        return term_bool(self->terms, op == OP_AND);
    if (!read_indices(self, call, op)) return call_failure(self, signature_of(self, op));

    const Sort *first = call->count ? call->args[0]->sort : &sort_bool;
    bool is_access = op == OP_SELECT || op == OP_CALL;
    if (is_access || op == OP_STORE || op == OP_DIV || op == OP_MOD || op == OP_REM ||
        op == OP_INT_TO_BV)
        call->conversion = CONVERT_BOTH_WAYS;
    if ((is_access || op == OP_STORE) && first == &sort_error) return checker_error(self, first);
    if (is_access && sort_is_callable(first) && call->count > 1 &&
        (first->kind != SORT_ARRAY || first->count > 2))
        return check_access(self, call);

    bool has_several_indices = op == OP_STORE && first->kind == SORT_ARRAY && first->count > 2;
    Signature signature =
        has_several_indices ? store_signature(self, first) : *choose(self, call, op);
    const Sort *result = call_check(self, call, &signature, NULL);
    if (result && signature.result->flags) result = check_widths(self, call, op, result);
    return result ? build(self, call, op, result) : call_failure(self, &signature);
}
