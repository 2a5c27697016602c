// Finite transducers. One is stored as an automaton of its input whose edges have actions in the
// place of costs. An action writes at most one letter; longer output takes LETTER_NOTHING edges.
#pragma once

#include "solver/automata/builder.h"

typedef Automaton Transducer;
typedef uint32_t Action; // 0 writes nothing and costs nothing

Action action_drop(Workspace *work, Cost cost);
Action action_copy(Workspace *work, int32_t shift, Cost cost);     // writes the letter plus `shift`
Action action_write(Workspace *work, uint32_t low, uint32_t high); // any one of these letters

// Goes from one state to the other, reading nothing and writing `word`.
void transducer_write(Builder *builder, uint32_t from, Word word, uint32_t to);

// The inputs for which some output is in `outputs`, with the costs of both added.
const Automaton *transducer_preimage(Workspace *work, const Transducer *self,
                                     const Automaton *outputs);

// The outputs for `inputs`, without costs. NULL past `limit` states.
const Automaton *transducer_image(Workspace *work, const Transducer *self, const Automaton *inputs,
                                  uint32_t limit);
