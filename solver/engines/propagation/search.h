// The decision procedure, as attempts for solver_run on a Problem. They set its verdict.
#pragma once

#include "solver/engines/propagation/problem.h"

void search_without_z3(void *context); // guesses the Boolean choices, and stops at arithmetic
void search_with_z3(void *context);
