// A goal is a set of formulas to be satisfied together.
#pragma once

#include "solver/transform/context.h"

// How far a goal has come, which says what stages can take it. Each is a bit.
typedef enum {
    // Assertions as the user wrote them, free of definitions.
    FORM_INPUT = 1 << 0,
    FORM_NO_FALLBACK = 1 << 1, // for the procedure alone
    FORM_OURS = 1 << 2,        // strings with operators that Z3 lacks
    FORM_EITHER = 1 << 3,      // strings and linear integers that Z3 can take too
    FORM_MIXED = 1 << 4,       // strings together with other theories
    FORM_FOREIGN = 1 << 5,     // other theories alone
    FORM_SEVERAL = 1 << 6,     // some mixed and some foreign, with no symbol in common

    FORM_LOWERED = 1 << 7,    // in the procedure's theories; seq.nth gives "" out of range
    FORM_SIMPLIFIED = 1 << 8, // conjuncts in normal form
    FORM_COMPONENT = 1 << 9,  // and connected by their variables
} Form;

typedef struct {
    Form form;
    Terms formulas;
    uint32_t depth; // how many cases and splits led here

    // Of assertions
    bool strict;
    bool has_other_theories; // whether the evaluator cannot compute some operation in them
    Ids origins;             // for each formula, the assertion that it is or is a conjunct of
    Terms bodies;            // of the recursive functions that they call

    // Of a lowered goal: formulas that tend to lead to a model quickly
    Terms wishes;

    // Of a component
    Terms variables;
    uint32_t size;          // in terms, with a long literal as several
    size_t longest_literal; // in letters
    Terms lemmas;           // that follow from the formulas
} Goal;

static inline bool goal_has_assertions(const Goal *self) {
    return self->form < FORM_LOWERED;
}

typedef struct {
    bool holds;
    bool too_large;    // whether the evaluator gave up
    bool leaves_range; // whether some access is out of range
} Judgement;

// Evaluates each formula. Every sat rests on this.
Judgement goal_judge(Solver *solver, const Goal *self, const Model *model);
