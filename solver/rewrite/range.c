// Interval arithmetic over the shape of a term and the atoms assumed so far.
#include "solver/rewrite/rewriter.h"

static const Range everything = {INT64_MIN, INT64_MAX};
static const int64_t FAR = INT64_C(1) << 61; // a bound beyond this is dropped

static Range clamped(int64_t low, int64_t high) {
    return (Range){low > -FAR && low < FAR ? low : INT64_MIN,
                   high > -FAR && high < FAR ? high : INT64_MAX};
}

Range range_meet(Range a, Range b) {
    return (Range){a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
}

static Range hull(Range a, Range b) {
    return (Range){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static Range plus(Range a, Range b) {
    return clamped(a.low == INT64_MIN || b.low == INT64_MIN ? INT64_MIN : a.low + b.low,
                   a.high == INT64_MAX || b.high == INT64_MAX ? INT64_MAX : a.high + b.high);
}

static int64_t product_or_huge(int64_t a, int64_t b) {
    int64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? FAR : product;
}

static Range times(Range range, Integer factor) {
    if (factor.big) return everything;
    int64_t a = product_or_huge(range.low, factor.small),
            b = product_or_huge(range.high, factor.small);
    return factor.small < 0 ? clamped(b, a) : clamped(a, b);
}

static int64_t longest(Rewriter *self, const Term *word) {
    return range_of(self, make_length(self, word)).high;
}

static Range length_range(Rewriter *self, const Term *word) {
    switch (word->op) {
    case OP_STR_SUBSTR:
    case OP_SEQ_EXTRACT: {
        int64_t count = range_of(self, word->args[2]).high;
        return range_meet((Range){0, count > 0 ? count : 0},
                          (Range){0, longest(self, word->args[0])});
    }
    case OP_STR_FROM_CODE: return (Range){0, 1};
    case OP_STR_SPLIT:
    case OP_STR_SPLITRE: return plus((Range){0, longest(self, word->args[0])}, (Range){1, 1});
    case OP_STR_MATCH_ALL:
    case OP_SEQ_FILTER: return (Range){0, longest(self, word->args[0])};
    default: return (Range){0, INT64_MAX};
    }
}

static Range shape_range(Rewriter *self, const Term *term) {
    const Term *const *args = term->args;
    Range sum = {0, 0};
    switch (term->op) {
    case OP_ADD:
        for (uint32_t i = 0; i < term->count; i++) sum = plus(sum, range_of(self, args[i]));
        return sum;
    case OP_MULTIPLY:
        return args[0]->op == OP_INTEGER ? times(range_of(self, args[1]), args[0]->integer)
                                         : everything;
    case OP_MOD:
        return args[1]->op == OP_INTEGER && args[1]->integer.small > 0
                   ? clamped(0, args[1]->integer.small - 1)
                   : everything;
    case OP_ITE: return hull(range_of(self, args[1]), range_of(self, args[2]));
    case OP_STR_LEN:
    case OP_SEQ_LEN: return length_range(self, args[0]);
    case OP_STR_INDEXOF:
    case OP_SEQ_INDEXOF: return (Range){-1, longest(self, args[0])};
    case OP_STR_TO_CODE: return (Range){-1, LETTER_MAX};
    case OP_STR_TO_INT: return (Range){-1, INT64_MAX};
    default: return everything;
    }
}

Range range_of(Rewriter *self, const Term *term) {
    if (term->op == OP_INTEGER) return clamped(term->integer.small, term->integer.small);
    const Range *shape = map_get(&self->ranges, term->id);
    Range range = shape ? *shape : everything;
    if (!shape && self->depth < REWRITE_DEPTH) {
        self->depth++;
        range = shape_range(self, term);
        self->depth--;
        map_put(&self->ranges, term->id, arena_copy(self->arena, &range, sizeof range));
    }
    const Range *bound = map_get(&self->bounds, term->id);
    return bound ? range_meet(range, *bound) : range;
}

static void narrow(Rewriter *self, const Term *term, Range range) {
    range = range_meet(range_of(self, term), range);
    map_put(&self->bounds, term->id, arena_copy(self->arena, &range, sizeof range));
}

void range_assume(Rewriter *self, const Term *atom, bool truth) {
    if (atom->count != 2) return;
    const Term *left = atom->args[0], *right = atom->args[1];
    if (atom->op == OP_STR_IN_RE && truth) {
        const Regex *regex = rewriter_regex(self, right);
        if (regex)
            narrow(self, make_length(self, left),
                   (Range){regex->shortest,
                           regex->longest == REGEX_UNBOUNDED ? INT64_MAX : regex->longest});
    }
    if (right->op != OP_INTEGER || right->integer.big) return;
    int64_t bound = right->integer.small;
    if (atom->op == OP_EQUAL && truth) narrow(self, left, clamped(bound, bound));
    if (atom->op == OP_LESS_EQUAL)
        narrow(self, left, truth ? clamped(INT64_MIN, bound) : clamped(bound + 1, INT64_MAX));
}
