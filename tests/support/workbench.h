// A solver's state and some declared names, for the tests of its parts.
#pragma once

#include "analysis/document/document.h"
#include "solver/transform/context.h"

// Has the strings x, y and z, the sequences q and r, the integers i and j, and the formula p.
typedef struct {
    Document *document;
    Solver *solver;
} Workbench;

Workbench workbench_new(Tuning options);
void workbench_free(Workbench *self);

// The term of this text, as written. The test fails if it has errors.
const Term *workbench_term(Workbench *self, const char *text);
