// Writes a given value as a term. People and programs leave constants unevaluated, as in (* 2 4 8),
// and a rule that expects a literal there goes wrong.
#include "tests/support/planted_parts.h"

// A negative number is a call, as it is in a script, so a printed problem reads back the same.
const Term *planted_literal(Planted *self, Value value) {
    if (value.kind != VALUE_INT || value.integer.small >= 0) return value_term(self->store, value);
    const Term *magnitude = term_integer(self->store, integer_negate(value.integer));
    return term_make(self->store, OP_SUBTRACT, &sort_int, &magnitude, 1);
}

// Takes random small operands out of the number, and puts in what is left as one more operand.
static const Term *integer_call(Planted *self, Integer rest) {
    static const Op ops[] = {OP_ADD, OP_SUBTRACT, OP_MULTIPLY, OP_MULTIPLY};
    Arena *arena = &self->arena;
    Op op = ops[planted_below(self, COUNT_OF(ops))];
    uint32_t count = 2 + planted_below(self, 3);
    uint32_t place = op == OP_SUBTRACT        ? 0
                     : planted_below(self, 2) ? count - 1
                                              : planted_below(self, count);
    const Term *args[4];
    for (uint32_t i = 0; i < count; i++) {
        if (i == place) continue;
        Integer part = integer_of(1 + planted_below(self, 6));
        if (op == OP_MULTIPLY) part = integer_gcd(arena, part, rest);
        if (planted_one_in(self, 6)) part = integer_negate(part);
        rest = op == OP_MULTIPLY ? integer_divide(arena, rest, part)
               : op == OP_ADD    ? integer_subtract(arena, rest, part)
                                 : integer_add(arena, rest, part);
        args[i] = planted_literal(self, value_int(part));
    }
    args[place] = planted_literal(self, value_int(rest));
    return term_make(self->store, op, &sort_int, args, count);
}

static const Term *string_call(Planted *self, Word word) {
    uint32_t cut = planted_below(self, (uint32_t)word.length + 1);
    const Term *front = term_string(self->store, word_slice(word, 0, cut));
    const Term *back = term_string(self->store, word_slice(word, cut, SIZE_MAX));
    return term_make(self->store, OP_STR_CONCAT, &sort_string, TERMS(front, back));
}

static const Term *sequence_call(Planted *self, Sequence sequence) {
    uint32_t cut = planted_below(self, (uint32_t)sequence.count + 1);
    Sequence rest = {cut ? sequence.items + cut : sequence.items, sequence.count - cut};
    const Term *front = value_term(self->store, value_sequence((Sequence){sequence.items, cut}));
    const Term *back = value_term(self->store, value_sequence(rest));
    return term_make(self->store, OP_SEQ_CONCAT, &sort_sequence, TERMS(front, back));
}

const Term *planted_constant(Planted *self, Value value) {
    if (self->unevaluated && planted_below(self, 8) < self->unevaluated) {
        if (value.kind == VALUE_INT) return integer_call(self, value.integer);
        if (value.kind == VALUE_STRING) return string_call(self, value.word);
        if (value.kind == VALUE_SEQUENCE) return sequence_call(self, value.sequence);
    }
    return planted_literal(self, value);
}

const Term *planted_number(Planted *self, int64_t value) {
    return planted_constant(self, value_int(integer_of(value)));
}
