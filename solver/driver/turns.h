// Gives the procedure and Z3 their turns on a set of assertions, within the solver's limits.
#pragma once

#include "solver/driver/parts.h"
#include "solver/engines/z3/fallback.h"

typedef struct {
    Solver *solver;
    bool z3_first; // as when Z3 has refuted a like problem

    Verdict verdict;
    bool by_z3;             // whether the verdict rests on Z3
    Part parts[PART_KINDS]; // after sat, each that has assertions has its model
    Ids conflict;           // after unsat: the assertions of the parts that were refuted
    Failure failure;        // after unknown
    Fallback *fallback;     // after sat by Z3: the one that holds the model
    Fallback *running;
} Turns;

// The assertions are free of definitions.
void turns_decide(Turns *self, const Terms *assertions);
void turns_end(Turns *self); // also after a jump out of turns_decide

Cause cause_of(Stop stop);
