// Turns terms that are free of definitions into terms that Z3 can take.
#pragma once

#include "solver/engines/z3/state.h"

// When the term is defined under strict bounds, as a formula under total ones. Wherever it is
// defined, it has the same value under both.
const Term *prepare_definedness(Fallback *self, const Term *term);

// From now on, folding takes the values of variables from `model`, or leaves them if it is NULL.
void prepare_folding(Fallback *self, const Model *model);
// Replaces what the evaluator can compute by literals.
const Term *prepare_fold(Fallback *self, const Term *term);

// Replaces each opaque subterm by a new constant, which loses no model.
const Term *prepare_abstract(Fallback *self, const Term *term);

// The first subterm whose own operation has no spelling, or NULL.
const Term *prepare_first_opaque(Fallback *self, const Term *term);
