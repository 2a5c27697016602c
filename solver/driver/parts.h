// Splits assertions into parts that share no symbol, so that each can have its own engine.
#pragma once

#include "solver/driver/decide.h"

typedef enum {
    PART_OURS,    // strings with operators that Z3 lacks
    PART_EITHER,  // strings and linear integers that both engines can take
    PART_MIXED,   // strings together with other theories
    PART_FOREIGN, // other theories alone
    PART_KINDS,
} PartKind;

typedef struct {
    Decision decision;
    Ids indices;       // for each of its formulas, the assertion that it is or is a conjunct of
    unsigned contents; // as in the survey
    Terms bodies;      // of the recursive functions that it calls
} Part;

// Fills `parts`, which has one of each kind. Without the fallback, all is in the first.
void parts_split(Part *parts, Solver *solver, const Terms *assertions);
