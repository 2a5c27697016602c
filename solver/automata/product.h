#pragma once

#include "solver/automata/automaton.h"

// The words of both, with the costs added. NULL past `limit` states.
const Automaton *automaton_product(Workspace *work, const Automaton *a, const Automaton *b,
                                   uint32_t limit);

// Drops the states, edges and letters that no word of `guide` needs. The result is no larger, has
// the same runs on the words of `guide`, and is `self` if nothing could be dropped.
const Automaton *automaton_restrict(Workspace *work, const Automaton *self, const Automaton *guide);

// Marks in `accepting` each state from which some word of `guide` is accepted.
void automaton_coreach(Workspace *work, const Automaton *self, const Automaton *guide,
                       bool *accepting);

// Marks in `reached` each state that some word of `guide` leads to from `start`.
void automaton_reach(Workspace *work, const Automaton *self, uint32_t start, const Automaton *guide,
                     bool *reached);
