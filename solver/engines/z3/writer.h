// Writes terms for Z3, and declares what they use. Each subterm has a `let`, so sharing is kept.
#pragma once

#include "solver/engines/z3/state.h"

// (head term …), inside the lets.
void writer_add(Fallback *self, Buffer *out, const char *head, const Terms *terms);

// Declares a constant or function if need be, and gives the number of its name.
uint32_t writer_declare(Fallback *self, const Symbol *symbol, const Term *user);
