// The facts that a hover lists, one a line, each of bounded length.
#pragma once

#include "lsp/open_file.h"

typedef struct {
    Buffer text; // in an arena, which also serves for scratch work
    OpenFile *file;
    const Command *command; // under the cursor
} Lines;

void lines_operator(Lines *self, const Operator *info);
void lines_symbol(Lines *self, const Symbol *symbol, const Term *around); // `around` may be NULL
void lines_term(Lines *self, const Term *term);
