#pragma once

#include "solver/driver/solve.h"
#include "solver/transform/goal.h"

// Makes the core of an unsat result smaller, until none of its assertions but the background can be
// left out, as far as the limits let that be shown. `all` has all assertions.
void core_minimise(Solver *solver, const Goal *all, const bool *background, Arena *arena,
                   SolveResult *result);
