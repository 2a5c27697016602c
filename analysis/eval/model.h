// Values for the declared constants, and for the reads that total bounds leave open. The value of a
// function is its body as text, over the parameters x!0, x!1 and so on.
#pragma once

#include "analysis/eval/value.h"

enum { MODEL_MAX_BYTES = 64 << 20 }; // when printed

typedef struct {
    Sequence sequence;
    Integer index;
    Word element;
} OpenRead;

// What `div` or `mod` gives for a divisor of 0.
typedef struct {
    Op op;
    Integer dividend, result;
} OpenQuotient;

typedef struct {
    Arena *arena;
    Map values;            // by symbol
    Array(OpenRead) reads; // seq.nth_u; a read that is not listed gives ""
    // With none, the model does not say what a division by 0 gives. Else it is 0 unless listed.
    Array(OpenQuotient) quotients;
} Model;

Model model_new(Arena *arena);
void model_set(Model *self, const Symbol *symbol, Value value); // the value is not copied
// A constant that was never set has the default value of its sort.
Value model_get(const Model *self, const Symbol *symbol);
Value model_quotient(const Model *self, Op op, Integer dividend); // `self` may be NULL
const OpenRead *model_find_read(const Model *self, Sequence sequence, Integer index);
