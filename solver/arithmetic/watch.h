// Holds the long calls of Z3 to the user's limits on time and memory. On a large input Z3 may
// ignore an interrupt for minutes; then only the supervisor of the process can end it.
#pragma once

#include "solver/arithmetic/z3.h"

typedef struct {
    Z3_context context;
    Z3_solver solver; // if set, only its check is interrupted, and the context stays usable
    double deadline;  // on budget_clock
    size_t memory_bytes;
    bool large; // whether it needs a large stack: Z3 recurses on terms here and there
} Z3Call;

// Runs `body`, which must not jump, and tells which limit has interrupted it, if any.
Stop watch_run(Z3Call call, void (*body)(void *), void *context);
