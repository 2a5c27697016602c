// Splits equations on lengths. In t = x ++ "a" ++ y, the pieces are windows of t at new integer
// variables, and that defines x and y: many word equations are straight-line in this form.
#pragma once

#include "solver/operators/rewriter.h"

// The conjuncts with such equations split, in the rewriter's arena. Empty if there is none.
Terms split_equations(Rewriter *rewriter, const Terms *conjuncts);
