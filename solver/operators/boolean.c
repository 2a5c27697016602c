// not, and, or, => and xor.
#include "solver/operators/operator.h"

const Term *make_bool(Rewriter *self, bool truth) {
    return term_bool(self->store, truth);
}

const Term *make_not(Rewriter *self, const Term *formula) {
    if (formula->op == OP_NOT) return formula->args[0];
    if (formula->op == OP_TRUE || formula->op == OP_FALSE)
        return make_bool(self, formula->op == OP_FALSE);
    return make_plain(self, OP_NOT, &sort_bool, &formula, 1);
}

typedef struct {
    Op op;
    Terms members;
    Map signs; // by atom: 1 if it is a member, 2 if its negation is
    bool decided;
} Junction;

static void add_member(Junction *self, const Term *member) {
    bool negated = member->op == OP_NOT;
    MapValue *sign = map_slot(&self->signs, (negated ? member->args[0] : member)->id);
    if (!sign->number) array_push(self->signs.arena, &self->members, member);
    sign->number |= negated ? 2 : 1;
    self->decided |= sign->number == 3;
}

static const Term *junction(Rewriter *self, Op op, const Term *const *args, size_t count) {
    Op decisive = op == OP_AND ? OP_FALSE : OP_TRUE;
    Junction result = {op, .signs = {.arena = &self->work->scratch}};
    for (size_t i = 0; i < count && !result.decided; i++) {
        const Term *arg = args[i];
        if (arg->op == OP_TRUE || arg->op == OP_FALSE)
            result.decided = arg->op == decisive;
        else if (arg->op != op || rewriter_is_wide(self, arg))
            add_member(&result, arg);
        else
            for (uint32_t k = 0; k < arg->count; k++) add_member(&result, arg->args[k]);
    }
    if (result.decided || !result.members.count)
        return make_bool(self, result.decided == (op == OP_OR));
    if (result.members.count == 1) return result.members.items[0];
    return make_plain(self, op, &sort_bool, result.members.items, result.members.count);
}

const Term *make_and(Rewriter *self, const Term *const *args, size_t count) {
    return junction(self, OP_AND, args, count);
}

const Term *make_or(Rewriter *self, const Term *const *args, size_t count) {
    return junction(self, OP_OR, args, count);
}

const Term *make_implies(Rewriter *self, const Term *premise, const Term *conclusion) {
    return make_or(self, TERMS(make_not(self, premise), conclusion));
}

static const Term *implication(Rewriter *self, const Term *term) {
    const Term **args = arena_new(&self->work->scratch, const Term *, term->count);
    for (uint32_t i = 0; i < term->count; i++)
        args[i] = i + 1 < term->count ? make_not(self, term->args[i]) : term->args[i];
    return make_or(self, args, term->count);
}

static const Term *exclusive_or(Rewriter *self, const Term *term) {
    const Term *result = term->args[0];
    for (uint32_t i = 1; i < term->count; i++)
        result = make_not(self, make_equal(self, result, term->args[i]));
    return result;
}

static const Term *rewrite_not(Rewriter *self, const Term *term) {
    return make_not(self, term->args[0]);
}

static const Term *rewrite_junction(Rewriter *self, const Term *term) {
    return junction(self, term->op, term->args, term->count);
}

const OperatorRules not_rules = {.rewrite = rewrite_not};
const OperatorRules junction_rules = {.rewrite = rewrite_junction};
const OperatorRules implies_rules = {.rewrite = implication, .eliminated = true};
const OperatorRules xor_rules = {.rewrite = exclusive_or, .eliminated = true};
