// What the solver can do with each operator.
#pragma once

#include "analysis/encoding/encoding.h"

typedef enum {
    THEORY_CORE,
    THEORY_INTS,
    THEORY_STRINGS,
    THEORY_REGEXES,
    THEORY_SEQUENCES,
    THEORY_OTHER,
} Theory;

typedef enum {
    SUPPORT_DECIDED,     // in a straight-line file, by the decision procedure
    SUPPORT_BEST_EFFORT, // a verdict is right, but there may be none
    SUPPORT_FALLBACK,    // only by Z3
} SupportLevel;

typedef struct {
    SupportLevel level;
    const char *condition; // what the level depends on: "if the pattern is ground"; may be empty
} Support;

Theory operator_theory(Op op);
Support operator_support(Op op);
const char *support_name(SupportLevel level); // "best effort"

// What it does to encoded words, as a phrase; NULL if it is no step of the encoding.
const char *operator_encoding(Op op);

void operator_print_readers(Buffer *out, Op op); // "SMT-LIB, Z3, cvc5"
