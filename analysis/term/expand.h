// Replaces defined symbols by their bodies. Sharing is kept, but functions that call each other
// twice can still stand for exponentially many terms, hence the allowance.
#pragma once

#include "analysis/term/term.h"

typedef struct {
    TermStore *store;
    Arena *arena;
    size_t allowance; // how many more subterms of function bodies may be instantiated
    Map images;       // from the id of each term met so far to its expansion
} Expander;

Expander expander_new(TermStore *store, Arena *arena, size_t allowance);

// The result has no SYMBOL_DEFINED, or is NULL once the allowance is used up.
const Term *expander_expand(Expander *self, const Term *root);
