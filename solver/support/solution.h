// Solution checking, as in CaDiCaL. Given a model of the assertions, each step that must keep all
// models is checked to keep that one. The first step that loses it is at fault, even where a later
// guess would have found another model.
//
// The solver's own variables get the values that they stand for. A formula whose value cannot be
// computed passes. All functions but solution_new do nothing on NULL.
#pragma once

#include "analysis/eval/evaluator.h"

typedef struct {
    Arena arena;
    RegexStore *regexes;
    Model without_reads;
    Evaluator input, lowered; // for terms as the user wrote them, and after lowering
    bool applies;             // whether the model satisfies the goal that is being worked on
    const char *stage;        // that is working on it
    uint64_t checks;
    const char *fault; // the first, in words
} Solution;

Solution *solution_new(const Model *model, bool strict);
void solution_free(Solution *self);

Value solution_value(Solution *self, const Term *lowered);
void solution_set(Solution *self, const Term *variable, Value value);
void solution_define(Solution *self, const Term *variable, const Term *lowered);
void solution_define_by_input(Solution *self, const Term *variable, const Term *term);

// `what` names the formula, as in "an axiom".
void solution_check(Solution *self, const Term *formula, const char *what);
void solution_fail(Solution *self, const char *problem, const Term *term); // `term` may be NULL
