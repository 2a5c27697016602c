// Values from the model that Z3 holds.
#pragma once

#include "solver/engines/z3/state.h"

// One for each term, which is folded and not opaque. Those that Z3 does not give are unknown.
const Value *values_ask(Fallback *self, const Terms *terms);

// The subterms whose values the evaluator needs from Z3 to compute the terms: the outermost that
// are foreign, have a native sort and are not opaque.
Terms values_frontier(Fallback *self, const Terms *terms);
