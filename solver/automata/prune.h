#pragma once

#include "solver/automata/automaton.h"

#define NO_REGISTER UINT32_MAX // stands for zero

// One register minus another is at most `most`. No edge adds a letter's code to either.
typedef struct {
    uint32_t plus, minus;
    int64_t most;
} Difference;

// Drops the edges that are on no run with such costs. It is `self` if there are none.
const Automaton *automaton_prune(Workspace *work, const Automaton *self, Difference difference);
