// Holds the checks of Z3 to the limits of a solve.
#pragma once

#include "solver/arithmetic/z3.h"

typedef struct {
    Z3_solver solver;
    const Z3_ast *additions; // to assert first; NULL stands for a push
    unsigned addition_count;
    const Z3_ast *assumptions;
    unsigned count;
    double deadline; // on budget_clock
    size_t memory_bytes;
} Z3Check;

typedef enum { Z3_FINISHED, Z3_OUT_OF_TIME, Z3_OUT_OF_MEMORY } Z3Outcome;

// Checks, and interrupts Z3 at a limit.
Z3_lbool watch_check(const Z3Check *check, Z3Outcome *outcome);

// On a large input Z3 may ignore interrupts for minutes, or overflow the stack. This runs the check
// in a child process, only to tell how it would end here. A crash counts as lack of memory.
Z3Outcome watch_rehearse(const Z3Check *check);
