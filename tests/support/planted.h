// Random problems that are built around a known model, so unsat is always wrong.
#pragma once

#include "solver/driver/solve.h"

// The bytes make the first choices, and the seed the rest.
typedef struct {
    long seed;
    const uint8_t *bytes;
    size_t count;
} Choices;

// Solves one problem, inside the fragment or `outside`, and counts it if it is decided. Tells
// whether the result is acceptable, and prints the problem if not. Running out of time is
// acceptable: nothing here depends on speed.
bool planted_try(Choices choices, SolveOptions options, bool outside, long *decided);
