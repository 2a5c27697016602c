// Simple automata, and automata made of the parts of others.
#pragma once

#include "solver/automata/automaton.h"

const Automaton *automaton_word(Workspace *work, Word word);

// All strings, Σ*, or all sequences, (Σ*†)*. Each letter or element has the cost.
const Automaton *automaton_format(Workspace *work, bool sequence, Cost per_unit);

// The runs from one state to another, or to acceptance if `to` is NO_STATE.
const Automaton *automaton_between(Workspace *work, const Automaton *self, uint32_t from,
                                   uint32_t to);

const Automaton *automaton_concat(Workspace *work, const Automaton *first, const Automaton *second);
// The runs of `a`, and those of `b` with a cost on top.
const Automaton *automaton_either(Workspace *work, const Automaton *a, const Automaton *b,
                                  Cost for_b);
// Any number of runs of `body`, with one cost for the whole and one for each run.
const Automaton *automaton_star(Workspace *work, const Automaton *body, Cost once, Cost per_round);
const Automaton *automaton_reverse(Workspace *work, const Automaton *self);
const Automaton *automaton_without_costs(Workspace *work, const Automaton *self);
