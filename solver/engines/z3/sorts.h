// Declares sorts to Z3. Each instance of a datatype with parameters is a datatype of its own.
#pragma once

#include "solver/engines/z3/state.h"

// Its name has the number `name`, and those of its selectors follow.
typedef struct {
    const Symbol *symbol; // NULL for those of lists and tuples
    uint32_t name;
    Array(const Sort *) fields;
} Constructor;

typedef Array(Constructor) Constructors;

// Both declare the sort if need be. If Z3 cannot have it, that is a failure, which blames `user`.
const char *sorts_text(Fallback *self, const Sort *sort, const Term *user);
// Of a list, `nil` is the first and `insert` the second.
Constructors sorts_constructors(Fallback *self, const Sort *sort, const Term *user);

// Z3 4.8.12 refutes some satisfiable formulas on sequences of strings or of sequences, and finds
// few models. So each such element is in a box, a datatype of one field. NULL for other elements.
const Constructor *sorts_box(Fallback *self, const Sort *sequence, const Term *user);

uint32_t names_add(Fallback *self, Name name);
const char *names_quote(Fallback *self, const char *name); // with bars, if it needs them
