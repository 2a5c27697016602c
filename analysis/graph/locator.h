// Finds where the subterms of expanded assertions are written. Many look-ups in one large command
// cost no more than a few.
#pragma once

#include "analysis/document/document.h"

typedef struct {
    Document *document;
    Expander *expander;
    Map ranges;       // by command and expanded term
    Map indexed;      // the commands that it covers
    size_t allowance; // for searches inside definitions; after it, the whole command is the place
} Locator;

Locator locator_new(Arena *arena, Document *document, Expander *expander);
Range locator_find(Locator *self, uint32_t command, const Term *term);
