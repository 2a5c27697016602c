// Formulas with reasons, in a scope of their own on a Z3 solver, so that a core gives a reason.
#pragma once

#include "solver/engines/propagation/network.h"

typedef struct {
    Smt *smt;
    Array(Z3_ast) flags;
    Array(Reason *) reasons;
} Assumptions;

Assumptions assumptions_begin(Smt *smt); // the lists are in `branch`
void assumptions_end(Assumptions *self); // Z3's last model stays

void assumptions_add(Assumptions *self, Z3_ast formula, Reason *reason);
void assumptions_drop_last(Assumptions *self);
void assumptions_hold(Assumptions *self, Z3_ast formula, Reason *reason); // never to be dropped
void assumptions_add_facts(Assumptions *self, const Network *network);

Verdict assumptions_check(Assumptions *self, Ticks most);
Reason *assumptions_core(Assumptions *self, Arena *arena); // after unsat
