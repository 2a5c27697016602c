// The length abstraction: what holds of an atom or a measure of words, whatever the words are.
#pragma once

#include "solver/arithmetic/smt.h"

const Term *axiom_of(Solver *solver, const Term *term);

// Asserts the axioms of the opaque terms from number `*done` on, and of those that they bring in.
void axioms_assert(Smt *smt, uint32_t *done);
