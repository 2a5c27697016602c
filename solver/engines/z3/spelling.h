// How each operator is written for Z3 4.8.12. One that Z3 lacks, reads otherwise or is known to get
// wrong has no spelling.
#pragma once

#include "analysis/term/term.h"

typedef enum {
    SHAPE_NONE,
    SHAPE_PLAIN, // the operator with its indices, and then its operands
    SHAPE_FOLD,  // two operands at a time, from the left
    SHAPE_CHAIN, // a conjunction over neighbours
    SHAPE_TEMPLATE,
    SHAPE_OWN, // the writer knows it
} Shape;

// In a template, $0 to $9 are the args, $s is the sort, $w the width of $0 and $h one less. $[ and
// $] stand around an element that goes into its box or comes out.
typedef struct {
    Shape shape;
    const char *text; // the template, or the name if it is not ours
} Spelling;

Spelling spelling_of(const Term *term);

enum { SPELLING_MOST_FACTORS = 1024 };

// The exponent of a power if it is a literal from 1 to SPELLING_MOST_FACTORS, else 0.
uint32_t spelling_exponent(const Term *power);
