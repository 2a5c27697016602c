#pragma once

#include "solver/driver/driver.h"
#include "solver/driver/solve.h"

// After sat under total bounds: if the part's model needs an access out of range, looks for one
// that does not. Failing that, adds those accesses to the result.
void bounds_prefer_in_range(Solver *solver, Part *part, Arena *arena, SolveResult *result);
