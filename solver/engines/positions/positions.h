// A second engine, for strings inside or outside the fragment: Z3 reasons about lengths and single
// letters, and what holds at every position is instantiated where a model breaks it. It is sound
// both ways, but need not end.
#pragma once

#include "solver/engines/propagation/problem.h"

bool positions_apply(Solver *solver, const Terms *formulas);
void search_by_positions(void *context); // an attempt for solver_run
