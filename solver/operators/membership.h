// Recognises the formulas that only say that one word is in a regular language.
#pragma once

#include "solver/transform/context.h"

typedef struct {
    const Term *subject;
    const Regex *regex; // of the subject's encoding
    bool negated;       // only for sequences: the complement of a regex has no †
    uint32_t unrolled;  // the largest length or index that it counts in states
} Membership;

enum {
    MEMBERSHIP_MOST_UNROLLED = 512,    // larger lengths and indices are left to registers
    MEMBERSHIP_LONGEST_WORD = 1 << 19, // a regex takes about 200 bytes for each letter
};

// NULL if the formula, which is in normal form, is none. The result lasts for the whole solve.
const Membership *membership_of(Solver *solver, const Term *formula);
