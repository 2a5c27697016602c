// Reads the string literals that Z3 prints. A current Z3 escapes a backslash that stands before a
// `u`. An old one escapes none, so its \u{e9} may be one letter or six; the literals that it was
// given tell which.
#pragma once

#include "analysis/base/map.h"
#include "analysis/base/word.h"
#include "analysis/syntax/syntax.h"

// What the literals that Z3 was given contain. `(Escapes){.seen.arena = a}` is empty.
typedef struct {
    Map seen; // by letter: whether it occurs itself, and whether as the text of its escape
    bool has_backslash, has_brace;
} Escapes;

void escapes_note(Escapes *self, Word literal);

typedef enum {
    CERTAINTY_SURE,
    CERTAINTY_LIKELY, // unless Z3 has pieced the text of an escape together from several literals
    CERTAINTY_AMBIGUOUS, // the literals have both a letter and the text of its escape
} Certainty;

// `quoted` has its quotes. `certainty` is only ever lowered, so that it can serve several calls.
Word escapes_read(const Escapes *self, Arena *arena, Slice quoted, Certainty *certainty);
