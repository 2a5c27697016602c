// What a term contains, as far as that decides which engine can take it.
#pragma once

#include "analysis/term/expand.h"
#include "solver/engines/z3/escapes.h"

enum {
    HAS_TEXT = 1,       // strings, regexes or sequences of strings
    HAS_FOREIGN = 2,    // an operation that the evaluator cannot compute
    HAS_NONLINEAR = 4,  // a product of variables
    HAS_RECURSION = 8,  // a call of a recursive function
    HAS_BOUND = 16,     // a bound variable or a parameter
    HAS_ACCESS = 32,    // an index into a sequence
    HAS_OPAQUE = 64,    // an operation with no spelling for Z3
    HAS_STUBBORN = 128, // such an operation that stays when constants are folded
    HAS_DECLARED = 256, // a declared constant or function
    HAS_QUOTIENT = 512, // a division of integers that may be by zero
    // A comparison of arrays that are indexed by a declared sort. Z3 evaluates it as if the sort
    // were infinite, even in a model of its own where it is not.
    HAS_EXTENSIONAL = 1024,
};

// The terms are free of definitions.
typedef struct {
    Arena *arena;
    Expander expander;
    Map contents;       // by term id
    Map body_of;        // by recursive symbol; NULL if it cannot be expanded
    Terms bodies;       // of all recursive functions met so far, expanded
    uint32_t surveyed;  // how many of the bodies
    unsigned recursion; // what they contain; it counts for each term that calls one
    Escapes escapes;    // of the literals that have been written for Z3
} Survey;

Survey survey_new(Arena *arena, TermStore *store, size_t expansion_terms);
unsigned survey_of(Survey *self, const Term *term);

// Whether the evaluator has values of the sort, other than regexes.
bool sort_is_native(const Sort *sort);
// Whether the term's own operation is HAS_FOREIGN.
bool term_is_foreign(const Term *term);

static inline bool term_has_symbol(const Term *term, SymbolKind kind) {
    return term->op == OP_APPLY && term->symbol->kind == kind;
}
