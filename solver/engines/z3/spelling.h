// How each operator is written for the Z3 in use. One that it lacks, reads otherwise or is known
// to get wrong has no spelling, or a roundabout one.
#pragma once

#include "analysis/term/term.h"
#include "solver/support/options.h"

typedef enum {
    SHAPE_NONE,
    SHAPE_PLAIN, // the operator with its indices, and then its operands
    SHAPE_FOLD,  // two operands at a time, from the left
    SHAPE_CHAIN, // a conjunction over neighbours
    SHAPE_TEMPLATE,
    SHAPE_OWN, // the writer knows it
} Shape;

// In a template, $0 to $9 are the args, $s is the sort, $w the width of $0 and $h one less. $[ and
// $] stand around an element that goes into its box or comes out. $r is the function that gives
// the reads out of range of $0.
typedef struct {
    Shape shape;
    const char *text; // the template, or the name if it is not ours
} Spelling;

// Tells whether there is a spelling, and for most terms does so without loading libz3.
Spelling spelling_of(const Term *term);
Spelling spelling_around_faults(const Term *term, const Tuning *options); // the one to write

enum { SPELLING_MOST_FACTORS = 1024 };

// The exponent of a power if it is a literal from 1 to SPELLING_MOST_FACTORS, else 0.
uint32_t spelling_exponent(const Term *power);
