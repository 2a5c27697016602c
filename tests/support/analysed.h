// A script with its diagnostics and its last graph, for the tests of the straight-line rules.
#pragma once

#include "analysis/graph/graph.h"

typedef struct {
    Arena arena;
    Document *document;
    Analysis *analysis;
    Diagnostics warnings; // of the rules only
    Graph graph;
} Analysed;

// A first line declares the strings a, b, c, d, x, y, z, the sequences q, r, the integers i, j, the
// Booleans p, o, the functions f, g and h on strings, and the transducer T.
// It fails the test if the script has errors, unless the script contains "oops".
Analysed *analysed_new(const char *script);
void analysed_refresh(Analysed *self); // after an edit
void analysed_free(Analysed *self);

const char *analysed_text(Analysed *self, Range range);
// "code text" for each warning, separated by "; ", with the code's "sl-" left out.
const char *analysed_summary(Analysed *self);
