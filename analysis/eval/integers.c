#include "analysis/eval/operation.h"

static bool ordered(Op op, int sign) {
    switch (op) {
    case OP_LESS: return sign < 0;
    case OP_LESS_EQUAL: return sign <= 0;
    case OP_GREATER: return sign > 0;
    default: return sign >= 0;
    }
}

static Value compare(const Operation *self) {
    for (size_t i = 1; i < self->count; i++)
        if (!ordered(self->op, integer_compare(self->args[i - 1].integer, self->args[i].integer)))
            return value_bool(false);
    return value_bool(true);
}

// Division by zero is left open by the standard, so the model says what it gives.
static Value fold(const Operation *self, Integer (*combine)(Arena *, Integer, Integer)) {
    Integer result = self->args[0].integer;
    for (size_t i = 1; i < self->count; i++) {
        Integer next = self->args[i].integer;
        if ((self->op == OP_DIV || self->op == OP_MOD) && next.small == 0) {
            Value open = model_quotient(self->evaluator->model, self->op, result);
            if (open.kind == VALUE_UNKNOWN) return open;
            result = open.integer;
            continue;
        }
        if (!operation_spend(self, value_size(value_int(result)) + value_size(self->args[i])))
            return value_unknown();
        result = combine(self->arena, result, next);
    }
    return value_int(result);
}

// A negative power is 1 divided by the positive one. That is left unknown for a base of 0.
static Value power(const Operation *self) {
    Integer base = self->args[0].integer, exponent = self->args[1].integer, result = integer_of(1);
    if (self->count != 2 || (exponent.small < 0 && base.small == 0)) return value_unknown();
    if (base.small == 1 || base.small == -1)
        return value_int(integer_modulo(self->arena, exponent, integer_of(2)).small ? base
                                                                                    : result);
    if (exponent.small < 0) return value_number(0);
    if (exponent.big) return value_unknown();
    for (int64_t rest = exponent.small; rest; rest /= 2) {
        if (!operation_spend(self, integer_bits(base))) return value_unknown();
        if (rest % 2) result = integer_multiply(self->arena, result, base);
        if (rest > 1) base = integer_multiply(self->arena, base, base);
    }
    return value_int(result);
}

Value operation_on_integers(const Operation *self) {
    for (size_t i = 0; i < self->count; i++)
        if (self->args[i].kind != VALUE_INT) return value_unknown();
    Integer first = self->args[0].integer;
    switch (self->op) {
    case OP_ADD: return fold(self, integer_add);
    case OP_SUBTRACT:
        return self->count == 1 ? value_int(integer_negate(first)) : fold(self, integer_subtract);
    case OP_MULTIPLY: return fold(self, integer_multiply);
    case OP_DIV: return fold(self, integer_divide);
    case OP_MOD: return fold(self, integer_modulo);
    case OP_POWER: return power(self);
    case OP_ABS: return value_int(first.small < 0 ? integer_negate(first) : first);
    case OP_DIVISIBLE:
        if (self->args[1].integer.small == 0) return value_unknown();
        return value_bool(integer_modulo(self->arena, first, self->args[1].integer).small == 0);
    case OP_LESS:
    case OP_LESS_EQUAL:
    case OP_GREATER:
    case OP_GREATER_EQUAL: return compare(self);
    case OP_CHAR_CODE:
    case OP_CHAR_FROM_INT: return self->args[0];
    default: return value_unknown();
    }
}
