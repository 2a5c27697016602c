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

typedef struct {
    Arena *arena;
    Map values;            // by symbol
    Array(OpenRead) reads; // seq.nth_u; a read that is not listed gives ""
} Model;

Model model_new(Arena *arena);
void model_set(Model *self, const Symbol *symbol, Value value); // the value is not copied
// A constant that was never set has the default value of its sort.
Value model_get(const Model *self, const Symbol *symbol);
const OpenRead *model_find_read(const Model *self, Sequence sequence, Integer index);
