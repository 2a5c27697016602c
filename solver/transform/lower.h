// Brings assertions into the theories that the rewriter and the search know.
//
// Under strict bounds, an assertion becomes the condition that it is defined and true. Under total
// bounds, each read becomes an `ite` of the element and a new variable for out of range. A term of
// another theory becomes a new variable, which relaxes the problem.
#pragma once

#include "solver/operators/rewriter.h"

typedef struct {
    const Term *in_range, *sequence, *index, *open;
} LoweredRead;

typedef struct {
    Rewriter *rewriter;
    bool strict;
    Map forms;
    Array(LoweredRead) reads;
    const Term *foreign; // the last term that was replaced by a variable
} Lowering;

Lowering lowering_new(Rewriter *rewriter, bool strict);
const Term *lowering_assertion(Lowering *self, const Term *assertion); // free of definitions

const Term *lowering_in_range(TermStore *store, const Term *access);

// That the two reads give the same string if they are of the same sequence and index.
const Term *lowering_congruence(Lowering *self, LoweredRead a, LoweredRead b);
