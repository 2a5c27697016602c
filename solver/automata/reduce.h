#pragma once

#include "solver/automata/automaton.h"

// Merges bisimilar states. On a deterministic automaton this is minimisation.
const Automaton *automaton_merge(Workspace *work, const Automaton *self);

// The smaller of that and of the minimal deterministic automaton, if the latter is cheap to get.
const Automaton *automaton_reduce(Workspace *work, const Automaton *self);

// At most `limit` states and at least the same words: merges states that look alike for a few
// steps.
const Automaton *automaton_widen(Workspace *work, const Automaton *self, uint32_t limit);
