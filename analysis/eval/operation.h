// What each operator does to values. One file for each theory.
#pragma once

#include "analysis/eval/evaluator.h"

typedef struct {
    Evaluator *evaluator;
    Arena *arena;
    const Term *term;
    Op op;
    const Value *args;
    size_t count;
} Operation;

Value operation_apply(const Operation *self); // its arguments may be unknown or undefined

// Each gives an unknown value for an operator that is not its own.
Value operation_on_integers(const Operation *self);
Value operation_on_strings(const Operation *self);
Value operation_on_sequences(const Operation *self);
Value operation_on_regexes(const Operation *self);

// rope.c. The first gives an unknown value where the operator needs its operands spelled out.
Value operation_on_ropes(const Operation *self);
bool operation_has_rope(const Operation *self);
Value rope_flatten(const Operation *self, Value value); // other values stay as they are

const Regex *operation_derive(const Operation *self, const Regex *regex, Word text);

// Takes `work` from the allowance, and tells whether there was that much.
bool operation_spend(const Operation *self, size_t work);
Value operation_join(const Operation *self, const Word *words, size_t count, Word separator);

static inline Value value_unknown(void) {
    return (Value){.kind = VALUE_UNKNOWN};
}

static inline Value value_number(int64_t number) {
    return value_int(integer_of(number));
}
