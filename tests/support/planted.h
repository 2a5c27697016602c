// Random problems that are built around a known model, so unsat is always wrong.
//
// A seed gives the same problem whatever the compiler. C leaves the order of operands open, so no
// argument list, initialiser or sum in these files may hold two random draws.
#pragma once

#include "tests/support/transducers.h"
#include "tests/support/words.h"

enum { PLANTED_QUICK_SEEDS = 150 }; // how many `make test` solves in each mode

// The bytes make the first choices, and the seed the rest.
typedef struct {
    long seed;
    const uint8_t *bytes;
    size_t count;
} Choices;

typedef struct {
    bool strict;       // whether the assertions are to hold under strict bounds
    bool outside;      // whether they may leave the straight-line fragment
    bool strings_only; // whether to do without sequences and transducers
} PlantedKind;

typedef struct {
    PlantedKind kind;
    TermStore *store;
    Terms variables, assertions;
    Model model; // sets every variable and the reads out of range, and makes each assertion true
    bool large;  // whether some part is large enough to make solving slow

    // The rest is the generator's own.
    Arena arena;
    Document *document; // defines the transducers, and owns the store
    Choices choices;
    Random random;
    Evaluator evaluator;
    uint32_t unevaluated; // how many constants in eight are written as calls
    bool chooses;         // whether many operands are an `ite` between constants
    bool long_numerals;   // whether numbers and strings may have up to 30 digits
    bool transduces;      // whether the assertions may call transducers
    bool reads_closed;    // whether the model may gain no more reads
} Planted;

Planted *planted_new(Choices choices, PlantedKind kind);
void planted_free(Planted *self);

// A random Bool, Int, String, RegLan or, unless the kind is `strings_only`, (Seq String) over the
// variables, with about `depth` levels of calls. It divides by nothing that is 0 in the model, but
// under strict bounds it may be undefined. After planted_new, drawing leaves the model as it is.
const Term *planted_term(Planted *self, const Sort *sort, int depth);

// A script that `smtseq solve` can run, with the model in comments.
void planted_print(Buffer *out, const Planted *self);
