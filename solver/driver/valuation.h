// The values of terms that the evaluator cannot compute, in the model of a solve. Z3 gives them.
#pragma once

#include "solver/driver/solve.h"

// For a model that is not Z3's: Z3 then chooses all those values freely.
Valuation *valuation_new(TermStore *store, const SolveOptions *options);
void valuation_free(Valuation *self); // takes NULL

// `model` has the values that the evaluator knows. The value is unknown after a failure.
Value valuation_of(Valuation *self, const Model *model, const Term *term);
const char *valuation_failure(const Valuation *self); // a phrase for people, or NULL

// Gives a value to each of the declared constants and functions that has none in `model`.
void valuation_complete(Valuation *self, Model *model, const Symbol *const *symbols, size_t count);
