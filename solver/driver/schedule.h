// Simplifies lowered formulas, and gives the engines their turns on each independent component.
#pragma once

#include "solver/transform/context.h"

// After sat, `model` has the values of the formulas' variables. `depth` is as in Problem.
Verdict schedule_decide(Solver *solver, const Terms *formulas, Model *model, uint32_t depth);
