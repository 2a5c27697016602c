// Words sampled from automata, with small integers, are often a model already.
#pragma once

#include "solver/arithmetic/smt.h"
#include "solver/automata/sample.h"
#include "solver/transform/context.h"

typedef struct {
    Word *word; // gets each guess
    Sampler sampler;
    int64_t length; // that the proposal gives it, or -1
    bool sequence;
    bool shrinks; // whether any word will do that passes
} GuessedWord;

// The lists are in `branch`.
typedef struct {
    Solver *solver;
    const Terms *variables; // those that are integers are guessed too
    Array(GuessedWord) words;
    Smt *proposal; // if set, every other round follows the integers and lengths of its model
    bool varies;   // whether many words must differ from each other
    Random *random;
    // Completes `model`, which has the integers, from the words, and tells whether it is one.
    bool (*passes)(void *context, Model *model);
    void *context;

    // The constants of the formulas: guesses near them are the likeliest to matter.
    Array(Word) phrases;
    Array(Integer) numbers;
} Guesser;

void guesser_note_constants(Guesser *self, const Terms *formulas);

// Later rounds try longer words. After true, the last model that has passed is a shrunken one.
// After false, `branch` is as it was.
bool guesser_try(Guesser *self, uint32_t round);
