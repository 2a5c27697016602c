// Easier problems that often share a model with one whose literals are too long for automata.
#pragma once

#include "solver/operators/rewriter.h"

// Both give no formulas if they change nothing.

// Replaces each equation of a concatenation and a long literal by one way to satisfy it: the
// literal pieces lie as far left as they can.
Terms long_literals_place(Rewriter *rewriter, const Terms *conjuncts);

// Replaces each long literal by its beginning.
Terms long_literals_shorten(Rewriter *rewriter, const Terms *conjuncts);
