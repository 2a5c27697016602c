// What all operations on automata share during one solve.
#pragma once

#include "analysis/eval/regex.h"
#include "solver/support/budget.h"

typedef struct {
    Arena lasting; // until the end of the solve
    Arena branch;  // results; released when the search backtracks
    Arena scratch; // released at the end of each operation
    Budget budget;
    RegexStore *regexes;
    Interner costs, actions;
    Map cost_sums;
    Map regex_steps;
    Map defined_transducers;
    uint64_t states_built;
} Workspace;

// Its members point at each other, so it must not move.
void workspace_init(Workspace *self, Budget budget);
void workspace_free(Workspace *self);

// Like budget_run, and releases what an attempt that is stopped left in `branch` and `scratch`.
Stop workspace_run(Workspace *self, Share share, void (*attempt)(void *), void *context);
