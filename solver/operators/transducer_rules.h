// Reads the body of a recursive function of an input and an output string as a list of rules.
#pragma once

#include "solver/operators/rewriter.h"

enum { INPUT, OUTPUT, NO_HEAD = -1 };

// It applies if the first letters of the two strings, or NO_HEAD, are in `heads`.
typedef struct {
    Interval heads[2];
    bool copies; // and the output's is the input's plus `shift`
    int32_t shift;
    bool consumes[2];
    enum { THEN_CALL, THEN_EQUAL, THEN_ANYTHING } then; // what the rest of the strings must satisfy
    const Symbol *callee;
} Rule;

typedef Array(Rule) Rules;

// False if the function is no transducer. The rules live in `arena`.
bool rules_read(const Rewriter *rewriter, Arena *arena, const Symbol *function, Rules *rules);
