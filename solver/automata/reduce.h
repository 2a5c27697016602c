#pragma once

#include "solver/automata/automaton.h"

// Merges bisimilar states. On a deterministic automaton this is minimisation.
const Automaton *automaton_merge(Workspace *work, const Automaton *self);

// The smaller of that and of the minimal deterministic automaton, if the latter is cheap to get.
const Automaton *automaton_reduce(Workspace *work, const Automaton *self);
