// Runs the solver on a planted problem, with solution checking.
#pragma once

#include "solver/driver/solve.h"
#include "tests/support/planted.h"

typedef enum {
    PLANTED_TOTAL,     // inside the fragment, by propagation alone, which must not give up
    PLANTED_STRICT,    // the same under strict bounds
    PLANTED_OUTSIDE,   // with the default options
    PLANTED_POSITIONS, // by that engine alone
    PLANTED_SCRAMBLED, // the seed draws the kind of problem, and every option
    PLANTED_MODES,
} PlantedMode;

// Solves one problem into `arena`. If the result is a fault, it prints the problem and gives false.
// Running out of ticks or memory is none.
bool planted_try(Choices choices, PlantedMode mode, Arena *arena, SolveResult *result);
