// Equations of a concatenation and a literal that is too long for an automaton.
#pragma once

#include "solver/rewrite/rewriter.h"

// The conjuncts, with each such equation replaced by one way to satisfy it: the literal pieces lie
// as far left as they can. Empty if there is no such equation.
Terms pieces_place(Rewriter *rewriter, const Terms *conjuncts);

// Whether the literal pieces of `concat` occur in `word`, in their order.
bool pieces_fit(const Term *concat, Word word);
