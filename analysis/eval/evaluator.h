// The meaning of terms on concrete values: the reference that every model is held against.
#pragma once

#include "analysis/eval/model.h"
#include "analysis/eval/regex.h"

typedef struct {
    Arena *arena; // holds the values
    RegexStore *regexes;
    const Model *model; // if NULL, variables and reads out of range are unknown
    bool strict;
    size_t allowance; // roughly, letters and steps; once it is used up, values are unknown
    Map values;       // by term id
    Map definitions;  // terms that stand for variables, by the id of those
    Map ropes;
    Terms out_of_range; // the accesses evaluated so far whose index was out of range
    struct EvaluatorStacks *stacks;
    void (*look_up)(void *context); // if set, called now and then in long work; it may jump out
    void *context;
} Evaluator;

Evaluator evaluator_new(Arena *arena, RegexStore *regexes, const Model *model, bool strict,
                        size_t allowance);

// Looks through definitions, recursive ones too. `ite`, `and`, `or` and `=>` are lazy.
Value evaluator_value(Evaluator *self, const Term *term);

// Likewise, but a long concatenation may stay a VALUE_ROPE, which refers to its parts.
Value evaluator_lazy_value(Evaluator *self, const Term *term);

void evaluator_assume(Evaluator *self, const Term *term, Value value); // instead of computing it

// Takes the term's value for the variable's, instead of the model's. False if it has such a term.
bool evaluator_define(Evaluator *self, const Term *variable, const Term *term);

// Makes it usable again after a jump out of evaluator_value, as when memory ran out.
void evaluator_recover(Evaluator *self);
