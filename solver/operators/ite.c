// ite. One that is compared with a constant is a choice among comparisons. A chain of them, as in a
// lookup table, may be of any length, so it is followed by a loop.
#include "solver/operators/operator.h"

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

typedef struct {
    const Term *condition, *outcome;
} Case;

typedef Array(Case) Cases;

static bool ends_chain(const Term *arm) {
    return arm->sort == &sort_int ? arm->op == OP_INTEGER : arm->op != OP_ITE;
}

static bool is_link(const Term *term) {
    return term->op == OP_ITE && (ends_chain(term->args[1]) || ends_chain(term->args[2]));
}

// Equal outcomes in a row that are true or false make one junction.
static const Term *choose(Rewriter *self, Cases cases, const Term *otherwise) {
    const Term **members = arena_new(&self->work->scratch, const Term *, cases.count + 1);
    while (cases.count) {
        const Term *outcome = array_last(&cases).outcome;
        if (outcome->op != OP_TRUE && outcome->op != OP_FALSE) {
            otherwise = make_ite(self, array_pop(&cases).condition, outcome, otherwise);
            continue;
        }
        uint32_t end = cases.count;
        members[end] = otherwise;
        while (cases.count && array_last(&cases).outcome == outcome) {
            const Term *condition = array_pop(&cases).condition;
            members[cases.count] = outcome->op == OP_TRUE ? condition : make_not(self, condition);
        }
        otherwise = (outcome->op == OP_TRUE ? make_or : make_and)(self, members + cases.count,
                                                                  end + 1 - cases.count);
    }
    return otherwise;
}

static uint64_t key_of(Op op, const Term *ite, const Term *constant) {
    return map_pair(ite->id, 2 * constant->id + (op == OP_EQUAL));
}

const Term *compare_cases(Rewriter *self, Op op, const Term *ite, const Term *constant) {
    if (!is_link(ite) || !rewriter_may_recurse(self)) return NULL;
    const Term *(*compare)(Rewriter *, const Term *, const Term *) =
        op == OP_EQUAL ? make_equal : make_at_most;
    const Term *rest = ite, *result = NULL;
    Cases cases = {0};
    self->depth++;
    while (is_link(rest) && !(result = map_get(&self->comparisons, key_of(op, rest, constant)))) {
        const Term *const *args = rest->args;
        bool then = ends_chain(args[1]);
        array_push(&self->work->scratch, &cases,
                   (Case){then ? args[0] : make_not(self, args[0]),
                          compare(self, args[then ? 1 : 2], constant)});
        rest = args[then ? 2 : 1];
        budget_spend(&self->work->budget, 1);
    }
    result = choose(self, cases, result ? result : compare(self, rest, constant));
    self->depth--;
    map_put(&self->comparisons, key_of(op, ite, constant), result);
    return result;
}

const Term *lift_cases(Rewriter *self, const Term *term) {
    Step step = encoding_step(term);
    const Term *ite = step.pattern && step.pattern->op == OP_ITE ? step.pattern
                      : step.fixed_replacement                   ? step.replacement
                                                                 : NULL;
    if (!ite || ite->op != OP_ITE || !rewriter_may_recurse(self)) return NULL;
    if (ite->sort == &sort_regex && term_is_ground(ite)) return NULL;
    const Term *arms[2], *args[3];
    if (term->count > COUNT_OF(args)) return NULL;
    self->depth++;
    for (int arm = 0; arm < 2; arm++) {
        for (uint32_t i = 0; i < term->count; i++)
            args[i] = term->args[i] == ite ? ite->args[1 + arm] : term->args[i];
        arms[arm] = rewrite_top(self, term_with_args(self->store, term, args));
    }
    self->depth--;
    return make_ite(self, ite->args[0], arms[0], arms[1]);
}

// A chain of cases may be of any length, so its links are measured from the last.
static const Term *ite_length(Rewriter *self, const Term *ite) {
    Terms links = {0};
    for (; ite->op == OP_ITE && !map_find(&self->lengths, ite->id);
         ite = ite->args[ite->args[2]->op == OP_ITE ? 2 : 1])
        array_push(&self->work->scratch, &links, ite);
    const Term *length = NULL;
    while (links.count) {
        const Term *link = array_pop(&links), *then = make_length(self, link->args[1]);
        length = make_ite(self, link->args[0], then, make_length(self, link->args[2]));
        map_put(&self->lengths, link->id, length);
    }
    return length;
}

static const Term *rewrite_ite(Rewriter *self, const Term *term) {
    return make_ite(self, term->args[0], term->args[1], term->args[2]);
}

static Interval ite_interval(Rewriter *self, const Term *term) {
    if (term->sort != &sort_int) return INTERVAL_ALL;
    Interval a = interval_of(self, term->args[1]), b = interval_of(self, term->args[2]);
    return (Interval){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

const OperatorRules ite_rules = {
    .rewrite = rewrite_ite, .length = ite_length, .interval = ite_interval};
