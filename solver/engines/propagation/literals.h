// Picks, from an assignment, only the literals that make some formulas true.
#pragma once

#include "solver/arithmetic/smt.h"
#include "solver/transform/context.h"

typedef struct {
    const Term *formula; // no negation
    bool truth;
    bool enforced; // else it is a condition that was chosen, and other literals make it so
} Literal;

typedef struct {
    Solver *solver;
    Smt *assignment; // if NULL, the choices are guesses, and `clash` tells when they contradict
    bool clash;
    Array(Literal) list;
    Map truths;  // of the formulas justified so far
    Map indices; // of the formulas in `list`
} Literals;

// All is allocated in `branch`.
Literals literals_new(Solver *solver, Smt *assignment);
void literals_justify(Literals *self, const Term *formula, bool truth);

// Gives a condition its truth value, justifies that, and returns the index of a literal that says
// so.
uint32_t literals_choose(Literals *self, const Term *condition, bool *truth);

// Whether Z3 alone can tell its truth, once the measures of words are known.
bool is_arithmetic(Solver *solver, const Term *term);
