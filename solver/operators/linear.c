// Sums, and their comparisons.
#include <stdlib.h>

#include "solver/operators/operator.h"

typedef struct {
    const Term *leaf;
    Integer factor;
} Summand;

typedef struct {
    Rewriter *rewriter;
    Arena *arena;
    Integer constant;
    Array(Summand) summands;
} Sum;

static void add_term(Sum *self, const Term *term, Integer factor) {
    if (term->op == OP_INTEGER) {
        self->constant = integer_add(self->arena, self->constant,
                                     integer_multiply(self->arena, term->integer, factor));
    } else if (term->op == OP_ADD && !rewriter_is_wide(self->rewriter, term)) {
        for (uint32_t i = 0; i < term->count; i++) add_term(self, term->args[i], factor);
    } else if (term->op == OP_MULTIPLY && term->args[0]->op == OP_INTEGER) {
        factor = integer_multiply(self->arena, factor, term->args[0]->integer);
        array_push(self->arena, &self->summands, (Summand){term->args[1], factor});
    } else {
        array_push(self->arena, &self->summands, (Summand){term, factor});
    }
}

static int by_leaf(const void *left, const void *right) {
    uint32_t a = ((const Summand *)left)->leaf->id, b = ((const Summand *)right)->leaf->id;
    return (a > b) - (a < b);
}

static void collect(Sum *self) {
    Summand *items = self->summands.items;
    if (self->summands.count > 1) qsort(items, self->summands.count, sizeof *items, by_leaf);
    uint32_t kept = 0;
    array_each (summand, &self->summands) {
        if (kept && items[kept - 1].leaf == summand->leaf)
            items[kept - 1].factor =
                integer_add(self->arena, items[kept - 1].factor, summand->factor);
        else
            items[kept++] = *summand;
        kept -= items[kept - 1].factor.small == 0;
    }
    self->summands.count = kept;
}

static const Term *sum_term(Rewriter *self, const Sum *sum) {
    Terms args = {0};
    array_each (summand, &sum->summands) {
        const Term *term = summand->leaf;
        if (summand->factor.small != 1)
            term = term_make(self->store, OP_MULTIPLY, &sort_int,
                             TERMS(term_integer(self->store, summand->factor), term));
        array_push(sum->arena, &args, term);
    }
    if (sum->constant.small || !args.count)
        array_push(sum->arena, &args, term_integer(self->store, sum->constant));
    budget_spend(&self->work->budget, args.count);
    return args.count == 1 ? args.items[0]
                           : term_make(self->store, OP_ADD, &sort_int, args.items, args.count);
}

// The first of `args` times `first`, plus the others times `others`.
static Sum sum_of(Rewriter *self, const Term *const *args, size_t count, Integer first,
                  int others) {
    Sum sum = {self, .arena = &self->work->scratch};
    for (size_t i = 0; i < count; i++) add_term(&sum, args[i], i ? integer_of(others) : first);
    collect(&sum);
    return sum;
}

static const Term *combination(Rewriter *self, const Term *const *args, size_t count, Integer first,
                               int others) {
    Sum sum = sum_of(self, args, count, first, others);
    return sum_term(self, &sum);
}

const Term *make_number(Rewriter *self, int64_t number) {
    return term_number(self->store, number);
}

const Term *make_add(Rewriter *self, const Term *const *args, size_t count) {
    return combination(self, args, count, integer_of(1), 1);
}

const Term *make_subtract(Rewriter *self, const Term *a, const Term *b) {
    return combination(self, TERMS(a, b), integer_of(1), -1);
}

const Term *make_scaled(Rewriter *self, const Term *term, Integer factor) {
    return combination(self, &term, 1, factor, 0);
}

static const Term *atom(Rewriter *self, Op op, const Term *left, Integer bound) {
    Interval range = interval_of(self, left);
    if (!bound.big) {
        if (range.low > bound.small) return make_bool(self, false);
        if (op == OP_EQUAL && range.high < bound.small) return make_bool(self, false);
        if (range.high <= bound.small && (op != OP_EQUAL || range.low == bound.small))
            return make_bool(self, true);
    }
    const Term *right = term_integer(self->store, bound),
               *cases = compare_cases(self, op, left, right);
    if (cases) return cases;
    // At the end of its range, a measure of a word is compared in one way only.
    bool is_measure = left->op != OP_ADD && !term_is_variable(left);
    if (is_measure && !bound.big && range.low == bound.small) op = OP_LESS_EQUAL;
    return make_plain(self, op, &sort_bool, TERMS(left, right));
}

// `sum` against zero. The factors become coprime, and the first one positive.
static const Term *compare(Rewriter *self, Op op, Sum sum) {
    if (!sum.summands.count)
        return make_bool(self, op == OP_EQUAL ? !sum.constant.small : sum.constant.small <= 0);
    bool flip = sum.summands.items[0].factor.small < 0;
    Integer divisor = integer_of(0), bound = flip ? sum.constant : integer_negate(sum.constant);
    array_each (summand, &sum.summands) divisor = integer_gcd(sum.arena, divisor, summand->factor);
    array_each (summand, &sum.summands)
        summand->factor =
            integer_divide(sum.arena, summand->factor, flip ? integer_negate(divisor) : divisor);
    sum.constant = integer_of(0);
    if (op == OP_EQUAL && integer_modulo(sum.arena, bound, divisor).small)
        return make_bool(self, false);
    bool negated = flip && op != OP_EQUAL;
    if (negated) bound = integer_subtract(sum.arena, bound, integer_of(1));
    const Term *result =
        atom(self, op, sum_term(self, &sum), integer_divide(sum.arena, bound, divisor));
    return negated ? make_not(self, result) : result;
}

const Term *make_at_most(Rewriter *self, const Term *a, const Term *b) {
    return compare(self, OP_LESS_EQUAL, sum_of(self, TERMS(a, b), integer_of(1), -1));
}

const Term *make_below(Rewriter *self, const Term *a, const Term *b) {
    return make_not(self, make_at_most(self, b, a));
}

const Term *make_equal_integers(Rewriter *self, const Term *a, const Term *b) {
    return compare(self, OP_EQUAL, sum_of(self, TERMS(a, b), integer_of(1), -1));
}

const Term *make_in_range(Rewriter *self, const Term *index, const Term *length) {
    return make_and(self, TERMS(make_at_most(self, make_number(self, 0), index),
                                make_below(self, index, length)));
}

bool known_at_most(Rewriter *self, const Term *a, const Term *b) {
    return make_at_most(self, a, b)->op == OP_TRUE;
}

bool known_below(Rewriter *self, const Term *a, const Term *b) {
    return make_at_most(self, b, a)->op == OP_FALSE;
}

const Term *solve_for_variable(Rewriter *self, const Term *equation, const Map *excluded,
                               const Term **variable) {
    Sum sum = sum_of(self, equation->args, 2, integer_of(1), -1);
    for (uint32_t i = sum.summands.count; i-- > 0;) {
        Summand summand = sum.summands.items[i];
        if (!term_is_variable(summand.leaf) || map_find(excluded, summand.leaf->id)) continue;
        if (summand.factor.small != 1 && summand.factor.small != -1) continue;
        *variable = summand.leaf;
        return make_subtract(self, summand.leaf,
                             make_scaled(self, sum_term(self, &sum), summand.factor));
    }
    return NULL;
}

static const Term *chain(Rewriter *self, const Term *term) {
    bool rising = term->op == OP_LESS || term->op == OP_LESS_EQUAL;
    bool strictly = term->op == OP_LESS || term->op == OP_GREATER;
    const Term **links = arena_new(&self->work->scratch, const Term *, term->count);
    for (uint32_t i = 0; i + 1 < term->count; i++)
        links[i] = (strictly ? make_below : make_at_most)(self, term->args[i + !rising],
                                                          term->args[i + rising]);
    return make_and(self, links, term->count - 1);
}

static const Term *rewrite_add(Rewriter *self, const Term *term) {
    return make_add(self, term->args, term->count);
}

static const Term *rewrite_subtract(Rewriter *self, const Term *term) {
    return combination(self, term->args, term->count, integer_of(term->count > 1 ? 1 : -1), -1);
}

static Interval sum_interval(Rewriter *self, const Term *term) {
    Interval sum = {0, 0};
    for (uint32_t i = 0; i < term->count; i++)
        sum = interval_plus(sum, interval_of(self, term->args[i]));
    return sum;
}

const OperatorRules add_rules = {.rewrite = rewrite_add, .interval = sum_interval};
const OperatorRules subtract_rules = {.rewrite = rewrite_subtract, .eliminated = true};
const OperatorRules at_most_rules = {.rewrite = chain};
const OperatorRules inequality_rules = {.rewrite = chain, .eliminated = true};
