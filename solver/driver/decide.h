// One run of the procedure on assertions that are free of definitions: lower, simplify, search, and
// hold the model against the assertions.
#pragma once

#include "solver/transform/context.h"

typedef struct {
    Solver *solver;
    Terms assertions;
    bool strict;
    Verdict verdict;
    Model model;       // after sat; in `lasting`
    bool leaves_range; // after sat: whether some access is out of range
} Decision;

// Sets the verdict, and after unknown the solver's reason.
Stop decide(Decision *self, Share share);
