#include "solver/operators/rewriter.h"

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
        else if (arg->op != op || arg->count > REWRITE_WIDTH)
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

const Term *make_ite(Rewriter *self, const Term *condition, const Term *then,
                     const Term *otherwise) {
    if (condition->op == OP_NOT) return make_ite(self, condition->args[0], otherwise, then);
    if (then->op == OP_ITE && then->args[0] == condition) then = then->args[1];
    if (otherwise->op == OP_ITE && otherwise->args[0] == condition) otherwise = otherwise->args[2];
    if (condition->op == OP_TRUE || then == otherwise) return then;
    if (condition->op == OP_FALSE) return otherwise;
    if (then->op == OP_TRUE) return make_or(self, TERMS(condition, otherwise));
    if (then->op == OP_FALSE) return make_and(self, TERMS(make_not(self, condition), otherwise));
    if (otherwise->op == OP_TRUE) return make_or(self, TERMS(make_not(self, condition), then));
    if (otherwise->op == OP_FALSE) return make_and(self, TERMS(condition, then));
    return make_plain(self, OP_ITE, then->sort, TERMS(condition, then, otherwise));
}

static const Term *equivalence(Rewriter *self, const Term *a, const Term *b) {
    if (a->op == OP_TRUE || a->op == OP_FALSE) return a->op == OP_TRUE ? b : make_not(self, b);
    if (b->op == OP_TRUE || b->op == OP_FALSE) return equivalence(self, b, a);
    if (a->op == OP_NOT && a->args[0] == b) return make_bool(self, false);
    if (b->op == OP_NOT && b->args[0] == a) return make_bool(self, false);
    return make_plain(self, OP_EQUAL, &sort_bool,
                      TERMS(a->id < b->id ? a : b, a->id < b->id ? b : a));
}

const Term *make_equal(Rewriter *self, const Term *a, const Term *b) {
    if (a == b) return make_bool(self, true);
    if (a->sort == &sort_bool) return equivalence(self, a, b);
    if (a->sort == &sort_int) return make_equal_integers(self, a, b);
    if (term_is_text(a)) return make_equal_words(self, a, b);
    return make_plain(self, OP_EQUAL, &sort_bool, TERMS(a, b));
}

static const Term *equalities(Rewriter *self, const Term *term) {
    Terms pairs = {0};
    for (uint32_t i = 1; i < term->count; i++)
        for (uint32_t k = term->op == OP_EQUAL ? i - 1 : 0; k < i; k++) {
            const Term *same = make_equal(self, term->args[k], term->args[i]);
            array_push(&self->work->scratch, &pairs,
                       term->op == OP_EQUAL ? same : make_not(self, same));
        }
    return make_and(self, pairs.items, pairs.count);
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

const Term *rewrite_boolean(Rewriter *self, const Term *term) {
    switch (term->op) {
    case OP_NOT: return make_not(self, term->args[0]);
    case OP_AND:
    case OP_OR: return junction(self, term->op, term->args, term->count);
    case OP_IMPLIES: return implication(self, term);
    case OP_XOR: return exclusive_or(self, term);
    case OP_ITE: return make_ite(self, term->args[0], term->args[1], term->args[2]);
    case OP_EQUAL:
    case OP_DISTINCT: return equalities(self, term);
    default: return NULL;
    }
}
