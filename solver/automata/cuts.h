// The pre-images of operations on two symbolic words: unions of pairs of automata.
#pragma once

#include "solver/automata/automaton.h"

typedef struct {
    const Automaton *first, *second; // `second` is NULL where the second operand is not used
} Cut;

typedef struct {
    Workspace *work;
    const Automaton *outputs;
    const Automaton *second; // NULL for a concatenation
    bool *enters, *leaves, *reached;
    uint32_t from, to;
    bool started;
} Cuts;

// `first` and `second` have no costs, and hold at least the values that the operands can take.
// Cuts that those rule out are skipped. All is allocated in `branch`.
Cuts cuts_of_concat(Workspace *work, const Automaton *outputs, const Automaton *first,
                    const Automaton *second);

// The second operand takes the place of the LETTER_HOLE in the first, which has at most one.
Cuts cuts_of_fill(Workspace *work, const Automaton *outputs, const Automaton *first,
                  const Automaton *second);

// If it is interrupted, the next call gives the same cut.
bool cuts_next(Cuts *self, Cut *cut);

// At least the words that filling can give, without costs.
const Automaton *fill_image(Workspace *work, const Automaton *first, const Automaton *second);
