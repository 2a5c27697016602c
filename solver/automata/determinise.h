#pragma once

#include "solver/automata/automaton.h"

// The subset construction, with a letter and its cost taken as one symbol. NULL past `limit`
// states.
const Automaton *automaton_determinise(Workspace *work, const Automaton *self, uint32_t limit);

// The other words over the letters up to `last_letter`. `self` has no costs.
const Automaton *automaton_complement(Workspace *work, const Automaton *self, uint32_t last_letter);

// Cuts edges into disjoint labels:
//
//     for (Sweep sweep = sweep_start(arena, edges); sweep_next(&sweep);) …
typedef struct {
    uint32_t low, high;
    Ids targets; // sorted, of the edges that cover low to high; never empty
    Arena *arena;
    Edges rest; // by rising `low`
    Array(Edge) open;
} Sweep;

void sweep_restart(Sweep *self, Edges edges); // keeps its arrays
Sweep sweep_start(Arena *arena, Edges edges);
bool sweep_next(Sweep *self);
