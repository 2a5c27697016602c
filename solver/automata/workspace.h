// What all stages share during one solve: memory, limits, options, and the caches of automata.
#pragma once

#include "analysis/eval/regex.h"
#include "solver/support/budget.h"
#include "solver/support/options.h"
#include "solver/support/solution.h"
#include "solver/support/statistics.h"

typedef struct {
    Arena lasting; // until the end of the solve
    Arena branch;  // results; each engine has its own, and releases it when it backtracks
    Arena scratch; // released at the end of each operation
    Budget budget;
    Tuning options;
    Solution *solution; // NULL unless one is known
    uint64_t counters[COUNTER_COUNT];
    RegexStore *regexes;
    Interner costs, actions;
    Map cost_sums;
    Map regex_steps, languages; // by regex id
    Map defined_transducers;
} Workspace;

// Its members point at each other, so it must not move.
void workspace_init(Workspace *self, Budget budget, Tuning options);
void workspace_free(Workspace *self);
