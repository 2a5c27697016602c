// The decision procedure for formulas in normal form.
#pragma once

#include "solver/context.h"

typedef struct {
    Solver *solver;
    Terms formulas, variables;
    Model *model; // gains the values of the variables after sat
    Verdict verdict;
    uint32_t guesses; // models to try for each conjunction before propagating
    Terms lemmas;     // clauses that were learned, which later attempts start from
} Problem;

// Copies the values of the problem's variables, and gives VERDICT_SAT.
Verdict problem_accept(Problem *self, const Model *model);

// Attempts for solver_run. They set `verdict`.
void search_without_z3(void *problem); // guesses the Boolean choices, and stops at arithmetic
void search_with_z3(void *problem);
