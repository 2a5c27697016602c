// The known faults of Z3, and whether the Z3 in use has them. Their cases are in
// tests/cli/test_z3_faults.py and test_fallback.py.
#pragma once

#include <stdbool.h>

typedef enum {
    FAULT_OPERATORS,        // fp.rem, bvsmul_noovfl and the last index of a string are wrong
    FAULT_FLOAT_TO_REAL,    // fp.to_real is wrong for a negative exponent
    FAULT_OPEN_READS,       // a read out of range of a tail is taken for one of the whole sequence
    FAULT_NESTED_SEQUENCES, // few models of nested sequences are found; 4.8.12 even refutes some
    FAULT_OPEN_LOOPS,       // nested loops with no upper bound are merged wrongly
    FAULT_LOOP_COUNTS,      // the counts of merged loops overflow
    FAULT_BARE_BACKSLASH,   // a backslash is printed as it is, even where it looks like an escape
    FAULT_DECLARED_INDICES, // an uninterpreted sort that indexes an array is taken for infinite
    FAULT_FINITE_INDICES,   // so are RoundingMode, floats, and sorts built on uninterpreted ones
    FAULT_COUNT,
} Fault;

// This may load libz3, so ask only about a term that the fault would touch.
bool fault_is_present(Fault fault);
