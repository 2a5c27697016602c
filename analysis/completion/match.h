// How well what was typed matches a name. Case does not matter.
#pragma once

#include "analysis/syntax/syntax.h"

typedef enum {
    MATCH_EXACT,
    MATCH_PREFIX,
    MATCH_WORD,      // a later word starts so: `len` in `str.len`
    MATCH_SCATTERED, // the letters are there in order: `dcon` in `declare-const`
    MATCH_NONE,
} Match;

Match match_name(Slice typed, const char *name);
