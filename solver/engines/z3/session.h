// A context of Z3 that runs SMT-LIB commands. A zeroed one has none yet.
#pragma once

#include "analysis/base/buffer.h"
#include "solver/arithmetic/z3.h"

typedef struct {
    Z3_context context;
    double deadline;     // on budget_clock
    size_t memory_bytes; // for all that Z3 holds
} Session;

// Runs the commands, and adds what they print to `reply`. libz3 must be loaded. STOP_FAULT means
// that Z3 has found an error in them.
Stop session_ask(Session *self, const char *request, Buffer *reply);
void session_end(Session *self);
