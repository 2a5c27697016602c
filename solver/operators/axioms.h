// The length abstraction: what holds of an atom or a measure of words, whatever the words are.
#pragma once

#include "solver/arithmetic/smt.h"
#include "solver/operators/rewriter.h"

const Term *axiom_of(Rewriter *plain, const Term *term);

// That the term lies in the range. The rewriter would drop the bounds that it knows.
const Term *axiom_within(Rewriter *plain, const Term *term, Interval range);

// Asserts the axioms of the opaque terms from number `*done` on, and of those that they bring in.
void axioms_assert(Rewriter *plain, Smt *smt, uint32_t *done);
