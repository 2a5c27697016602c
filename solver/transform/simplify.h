// Rewrites a conjunction to a fixed point: each conjunct under those before it, and with the
// variables that the conjuncts define replaced by their definitions.
#pragma once

#include "solver/operators/rewriter.h"

typedef struct {
    const Term *variable, *value;
} Definition;

typedef Array(Definition) Definitions;

typedef struct {
    bool refuted;
    Terms conjuncts;
    Definitions eliminated; // a value mentions only variables that stay, or are listed later
} Simplified;

// The result lives in the rewriter's arena. What the rewriter itself assumes does not change.
Simplified simplify(Rewriter *rewriter, const Term *const *formulas, size_t count);

// Gives the eliminated variables their values. False if one could not be computed.
bool simplified_extend(const Simplified *self, Evaluator *evaluator, Model *model);
