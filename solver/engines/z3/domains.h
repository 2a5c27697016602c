// Z3 reasons that a store leaves most of an array as it was, so that no stores can turn one
// constant array into another. That is wrong where the stores can cover all indices, and Z3 takes
// some finite sorts of indices for infinite.
#pragma once

#include "solver/engines/z3/state.h"

// Notes a failure if Z3's verdict on the formulas may rest on this fault.
void domains_check_verdict(Fallback *self, const Terms *formulas, Verdict verdict);
