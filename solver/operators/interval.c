// Interval arithmetic over the shape of a term and the atoms assumed so far.
#include "solver/operators/rewriter.h"

static const Interval everything = {INT64_MIN, INT64_MAX};
static const int64_t FAR = INT64_C(1) << 61; // a bound beyond this is dropped

static Interval clamped(int64_t low, int64_t high) {
    return (Interval){low > -FAR && low < FAR ? low : INT64_MIN,
                      high > -FAR && high < FAR ? high : INT64_MAX};
}

Interval interval_meet(Interval a, Interval b) {
    return (Interval){a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
}

static Interval hull(Interval a, Interval b) {
    return (Interval){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static Interval plus(Interval a, Interval b) {
    return clamped(a.low == INT64_MIN || b.low == INT64_MIN ? INT64_MIN : a.low + b.low,
                   a.high == INT64_MAX || b.high == INT64_MAX ? INT64_MAX : a.high + b.high);
}

static int64_t product_or_huge(int64_t a, int64_t b) {
    int64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? FAR : product;
}

static Interval times(Interval range, Integer factor) {
    if (factor.big) return everything;
    int64_t a = product_or_huge(range.low, factor.small),
            b = product_or_huge(range.high, factor.small);
    return factor.small < 0 ? clamped(b, a) : clamped(a, b);
}

static int64_t longest(Rewriter *self, const Term *word) {
    return interval_of(self, make_length(self, word)).high;
}

static Interval length_interval(Rewriter *self, const Term *word) {
    switch (word->op) {
    case OP_STR_SUBSTR:
    case OP_SEQ_EXTRACT: {
        int64_t count = interval_of(self, word->args[2]).high;
        return interval_meet((Interval){0, count > 0 ? count : 0},
                             (Interval){0, longest(self, word->args[0])});
    }
    case OP_STR_FROM_CODE: return (Interval){0, 1};
    case OP_STR_SPLIT:
    case OP_STR_SPLITRE: return plus((Interval){0, longest(self, word->args[0])}, (Interval){1, 1});
    case OP_STR_MATCH_ALL:
    case OP_SEQ_FILTER: return (Interval){0, longest(self, word->args[0])};
    default: return (Interval){0, INT64_MAX};
    }
}

static Interval shape_interval(Rewriter *self, const Term *term) {
    const Term *const *args = term->args;
    Interval sum = {0, 0};
    switch (term->op) {
    case OP_ADD:
        for (uint32_t i = 0; i < term->count; i++) sum = plus(sum, interval_of(self, args[i]));
        return sum;
    case OP_MULTIPLY:
        return args[0]->op == OP_INTEGER ? times(interval_of(self, args[1]), args[0]->integer)
                                         : everything;
    case OP_MOD:
        return args[1]->op == OP_INTEGER && args[1]->integer.small > 0
                   ? clamped(0, args[1]->integer.small - 1)
                   : everything;
    case OP_ITE: return hull(interval_of(self, args[1]), interval_of(self, args[2]));
    case OP_STR_LEN:
    case OP_SEQ_LEN: return length_interval(self, args[0]);
    case OP_STR_INDEXOF:
    case OP_SEQ_INDEXOF: return (Interval){-1, longest(self, args[0])};
    case OP_STR_TO_CODE: return (Interval){-1, LETTER_MAX};
    case OP_STR_TO_INT: return (Interval){-1, INT64_MAX};
    default: return everything;
    }
}

Interval interval_of(Rewriter *self, const Term *term) {
    if (term->op == OP_INTEGER) return clamped(term->integer.small, term->integer.small);
    const Interval *shape = map_get(&self->intervals, term->id);
    Interval range = shape ? *shape : everything;
    if (!shape && self->depth < REWRITE_DEPTH) {
        self->depth++;
        range = shape_interval(self, term);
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
        if (regex)
            narrow(self, make_length(self, left),
                   (Interval){regex->shortest,
                              regex->longest == REGEX_UNBOUNDED ? INT64_MAX : regex->longest});
    }
    if (right->op != OP_INTEGER || right->integer.big) return;
    int64_t bound = right->integer.small;
    if (atom->op == OP_EQUAL && truth) narrow(self, left, clamped(bound, bound));
    if (atom->op == OP_LESS_EQUAL)
        narrow(self, left, truth ? clamped(INT64_MIN, bound) : clamped(bound + 1, INT64_MAX));
}
