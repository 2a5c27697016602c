// Runs the solver on a planted problem.
#pragma once

#include "solver/driver/solve.h"
#include "tests/support/planted.h"

// Solves one problem, inside the fragment or `outside`, and counts it if it is decided. Tells
// whether the result is acceptable, and prints the problem if not. Running out of time or memory is
// acceptable: nothing here depends on speed.
bool planted_try(Choices choices, SolveOptions options, bool outside, long *decided);
