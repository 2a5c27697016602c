// Prints messages about places in a file: one line each for tools, and on a terminal with the
// source under them, in colour unless NO_COLOR is set.
#pragma once

#include <stdio.h>

#include "analysis/document/document.h"

typedef struct {
    FILE *stream;
    const char *name;
    const Source *source;
    bool excerpts, colour;
} Console;

Console console_new(FILE *stream, const char *name, const Source *source);

void console_diagnostic(const Console *self, const Diagnostic *diagnostic);
void console_note(const Console *self, Range range, const char *message);
