#pragma once

#include "solver/operators/rewriter.h"

typedef struct {
    const Term *variable, *value;
} Definition;

typedef Array(Definition) Definitions;

// Takes the conjuncts that define variables out of the list, as far as they form no cycle.
// Each definition comes after those of the variables that it mentions.
Definitions definitions_extract(Rewriter *rewriter, Terms *conjuncts);
