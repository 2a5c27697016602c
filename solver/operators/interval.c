// Interval arithmetic over the shape of a term and the atoms assumed so far.
#include "solver/operators/operator.h"

static const int64_t FAR = INT64_C(1) << 61; // a bound beyond this is dropped

Interval interval_clamped(int64_t low, int64_t high) {
    return (Interval){low > -FAR && low < FAR ? low : INT64_MIN,
                      high > -FAR && high < FAR ? high : INT64_MAX};
}

Interval interval_meet(Interval a, Interval b) {
    return (Interval){a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
}

Interval interval_plus(Interval a, Interval b) {
    return interval_clamped(a.low == INT64_MIN || b.low == INT64_MIN ? INT64_MIN : a.low + b.low,
                            a.high == INT64_MAX || b.high == INT64_MAX ? INT64_MAX
                                                                       : a.high + b.high);
}

static int64_t product_or_huge(int64_t a, int64_t b) {
    int64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? FAR : product;
}

Interval interval_times(Interval range, Integer factor) {
    if (factor.big) return INTERVAL_ALL;
    int64_t a = product_or_huge(range.low, factor.small),
            b = product_or_huge(range.high, factor.small);
    return factor.small < 0 ? interval_clamped(b, a) : interval_clamped(a, b);
}

Interval interval_of_regex(const Regex *regex) {
    return (Interval){regex->shortest,
                      regex->longest == REGEX_UNBOUNDED ? INT64_MAX : regex->longest};
}

Interval interval_of(Rewriter *self, const Term *term) {
    if (term->op == OP_INTEGER) return interval_clamped(term->integer.small, term->integer.small);
    const Interval *shape = map_get(&self->intervals, term->id);
    Interval range = shape ? *shape : INTERVAL_ALL;
    const OperatorRules *rules = operator_rules(term->op);
    if (!shape && rules->interval && rewriter_may_recurse(self)) {
        self->depth++;
        range = rules->interval(self, term);
        self->depth--;
        map_put(&self->intervals, term->id, arena_copy(self->arena, &range, sizeof range));
    }
    const Interval *bound = map_get(&self->bounds, term->id);
    return bound ? interval_meet(range, *bound) : range;
}

static void narrow(Rewriter *self, const Term *term, Interval range) {
    range = interval_meet(interval_of(self, term), range);
    map_put(&self->bounds, term->id, arena_copy(self->arena, &range, sizeof range));
}

void interval_assume(Rewriter *self, const Term *atom, bool truth) {
    if (atom->count != 2) return;
    const Term *left = atom->args[0], *right = atom->args[1];
    if (atom->op == OP_STR_IN_RE && truth) {
        const Regex *regex = rewriter_regex(self, right);
        if (regex) narrow(self, make_length(self, left), interval_of_regex(regex));
    }
    if (right->op != OP_INTEGER || right->integer.big) return;
    int64_t bound = right->integer.small;
    if (atom->op == OP_EQUAL && truth) narrow(self, left, interval_clamped(bound, bound));
    if (atom->op == OP_LESS_EQUAL)
        narrow(self, left,
               truth ? interval_clamped(INT64_MIN, bound) : interval_clamped(bound + 1, INT64_MAX));
}
