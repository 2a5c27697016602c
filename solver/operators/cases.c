// An `ite` that is compared with a constant is a choice among comparisons. A chain of them, as in a
// lookup table, may be of any length, so it is followed by a loop.
#include "solver/operators/rewriter.h"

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
    if (!is_link(ite) || self->depth > REWRITE_DEPTH) return NULL;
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
