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

// With FAULT_NESTED_SEQUENCES, each element that is a string or a sequence is in a box, a datatype
// of one field. NULL for other elements.
const Constructor *sorts_box(Fallback *self, const Sort *sequence, const Term *user);
// Declares a function from such a sequence and an index to an element, once, and gives its name.
uint32_t sorts_reader(Fallback *self, const Sort *sequence, const Term *user);

uint32_t names_add(Fallback *self, Name name);
const char *names_quote(Fallback *self, const char *name); // with bars, if it needs them
