#pragma once

#include "solver/driver/decide.h"

// After sat under total bounds: if the model needs an access out of range, looks for one that does
// not. Failing that, lists those accesses in the result.
void bounds_prefer_in_range(Decision *decision, Arena *arena, SolveResult *result);
