// The Parikh image of an automaton's costs, as flow equations for Z3.
#pragma once

#include "solver/arithmetic/smt.h"
#include "solver/automata/automaton.h"

typedef Array(Z3_ast) Summands;

// What is left of an edge when its label is erased. A label stays only if the cost reads it.
typedef struct {
    Cost cost;
    uint32_t low, high;
} EdgeCost;

typedef struct {
    Smt *smt;
    const Automaton *automaton;
    Interner costs;
    const Automaton *reduced; // over the numbers of costs; edges with no cost are gone
    Z3_ast *flows, *letters;  // for each edge of `reduced`; a letter is NULL where none is read
    uint64_t *counts;         // of each edge, in the last model that was read
} Parikh;

// Asserts the equations, and adds to each register's list in `totals` what this automaton gives it.
// Connectivity is left to parikh_connect. All is allocated in `branch`.
Parikh parikh_assert(Smt *smt, const Automaton *automaton, Map *totals);

// Reads the model, and returns its number of steps, up to UINT32_MAX.
uint64_t parikh_read(Parikh *self);

// If the flow that was read has a cycle that its path never visits, forbids that and returns false.
bool parikh_connect(Parikh *self);

Word parikh_word(Parikh *self); // with the costs of the connected flow that was read

static inline EdgeCost parikh_edge_cost(const Parikh *self, uint32_t label) {
    return *(const EdgeCost *)interner_key(&self->costs, (label - LETTER_UNUSED) / 2);
}

// The label of an edge's cost in `reduced`. They are even, so that no two merge into a range.
uint32_t parikh_label(Parikh *self, const Edge *edge);
