// *, div, mod, divisible and abs. Lowering has dealt with a divisor of 0.
#include "solver/operators/operator.h"

static const Term *product(Rewriter *self, const Term *term) {
    Integer factor = integer_of(1);
    Terms rest = {0};
    for (uint32_t i = 0; i < term->count; i++) {
        if (term->args[i]->op == OP_INTEGER)
            factor = integer_multiply(&self->work->scratch, factor, term->args[i]->integer);
        else
            array_push(&self->work->scratch, &rest, term->args[i]);
    }
    if (rest.count == 0) return term_integer(self->store, factor);
    if (rest.count == 1) return make_scaled(self, rest.items[0], factor);
    return make_scaled(self, make_plain(self, OP_MULTIPLY, &sort_int, rest.items, rest.count),
                       factor);
}

static Interval product_interval(Rewriter *self, const Term *term) {
    if (term->args[0]->op != OP_INTEGER) return INTERVAL_ALL;
    return interval_times(interval_of(self, term->args[1]), term->args[0]->integer);
}

static const Term *divide(Rewriter *self, Op op, const Term *a, const Term *b) {
    if (b->op == OP_INTEGER && b->integer.small == 1)
        return op == OP_DIV ? a : make_number(self, 0);
    return make_plain(self, op, &sort_int, TERMS(a, b));
}

static const Term *rewrite_division(Rewriter *self, const Term *term) {
    const Term *result = term->args[0];
    for (uint32_t i = 1; i < term->count; i++)
        result = divide(self, term->op, result, term->args[i]);
    return result;
}

static Interval remainder_interval(Rewriter *self, const Term *term) {
    (void)self;
    const Term *divisor = term->args[1];
    return is_number_within(divisor, 1, INT64_MAX) ? interval_clamped(0, divisor->integer.small - 1)
                                                   : INTERVAL_ALL;
}

static const Term *rewrite_divisible(Rewriter *self, const Term *term) {
    return make_equal(self, divide(self, OP_MOD, term->args[0], term->args[1]),
                      make_number(self, 0));
}

static const Term *rewrite_abs(Rewriter *self, const Term *term) {
    const Term *number = term->args[0];
    return make_ite(self, make_at_most(self, make_number(self, 0), number), number,
                    make_scaled(self, number, integer_of(-1)));
}

const OperatorRules multiply_rules = {.rewrite = product, .interval = product_interval};
const OperatorRules div_rules = {.rewrite = rewrite_division};
const OperatorRules mod_rules = {.rewrite = rewrite_division, .interval = remainder_interval};
const OperatorRules divisible_rules = {.rewrite = rewrite_divisible, .eliminated = true};
const OperatorRules abs_rules = {.rewrite = rewrite_abs, .eliminated = true};
