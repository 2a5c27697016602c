// One component of the formulas in normal form, as the engines take turns on it.
#pragma once

#include "solver/transform/context.h"

typedef struct {
    Solver *solver;
    Terms formulas, variables;
    Model *model; // gains the values of the variables after sat
    Verdict verdict;
    uint32_t size;     // of the formulas, in terms
    uint32_t guesses;  // models to try for each conjunction before propagating
    Terms lemmas;      // clauses that were learned, which later attempts start from
    uint32_t depth;    // how many cases and splits led here
    bool may_fix;      // whether the search may fix the values of terms outside the fragment
    bool wants_to_fix; // whether it has stopped because it may not
} Problem;

// Copies the values of the problem's variables, and gives VERDICT_SAT.
Verdict problem_accept(Problem *self, const Model *model);
