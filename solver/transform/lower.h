#pragma once

#include "analysis/term/term.h"

// The condition under which an access to a sequence is in range.
const Term *lowering_in_range(TermStore *store, const Term *access);

// Whether it takes an index into a sequence, and so may be undefined under strict bounds.
bool term_is_access(const Term *term);
