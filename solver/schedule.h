// Gives the engines their turns on formulas in normal form.
#pragma once

#include "solver/context.h"

// After sat, `model` has gained the values of the formulas' variables.
Verdict schedule_decide(Solver *solver, const Terms *formulas, Model *model);
