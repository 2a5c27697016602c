// Words of an automaton, whatever their costs.
#pragma once

#include "solver/automata/automaton.h"
#include "solver/support/random.h"

typedef struct {
    const Automaton *automaton; // not empty
    const uint32_t *distance;
    uint32_t variety; // if not 0: letters are any printable ones, and up to so many are put in at
                      // each stage
    uint32_t long_phrase; // a phrase with more letters has only one chance in a word
} Sampler;

Sampler sampler_new(Workspace *work, const Automaton *automaton); // in `branch`

typedef struct {
    const Word *items; // none is empty
    uint32_t count;
} Phrases;

// Takes about `detour` random steps, and then the shortest way to acceptance in readable letters.
// The detour mostly reads the phrases, or letters of them, where the automaton can.
Word sampler_word(const Sampler *self, Arena *arena, Random *random, uint32_t detour,
                  Phrases liked);

// Likewise, but aims at `length` letters, or for a sequence at that many elements.
Word sampler_word_of_length(const Sampler *self, Arena *arena, Random *random, uint32_t length,
                            bool sequence, Phrases liked);

Word automaton_shortest(Workspace *work, const Automaton *self); // in `branch`
