// Sequence variables that are only read and measured are arrays: each read becomes a string
// variable, and reads at equal indices are equated once a model tells them apart. Automata for many
// symbolic indices would instead multiply.
#pragma once

#include "solver/engines/propagation/problem.h"

// Sets the verdict, unless there is no such variable with enough reads.
void elements_decide(Problem *problem);
