#pragma once

#include "analysis/term/term.h"

// The condition under which an access to a sequence is in range.
const Term *lowering_in_range(TermStore *store, const Term *access);
