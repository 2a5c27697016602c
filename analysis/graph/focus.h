// Picks the facts that a question about one term needs, so that its answer does not cost a network
// of all that is in force.
#pragma once

#include "analysis/graph/facts.h"

// Those that the term's variables come from, those that have the term if it is a variable, and
// those that decide whether the rules are kept.
Facts facts_around(Arena *arena, const TermStore *terms, Facts all, const Term *focus);
