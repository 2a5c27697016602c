// What is in scope at a cursor, and which sort belongs there. The checker gives up on a form that
// lacks a part, which is the usual state while typing. So a probe walks down to the cursor with a
// checker of its own, and has it check just the parts that it passes. The document is not changed.
#pragma once

#include "analysis/check/check.h"
#include "analysis/check/signature.h"
#include "analysis/completion/cursor.h"

// One meaning of an applied name.
typedef struct {
    Signature signature;
    const Symbol *symbol; // NULL for an operator
    Op op;
} Callee;

typedef struct {
    Array(Callee) callees;
    uint32_t best;     // the first callee that the other arguments fit
    uint32_t argument; // the index of the one that holds the cursor
    uint32_t count;    // of the arguments, that one included
} Application;

typedef struct {
    Arena *arena;
    Cursor cursor;
    Scope scope;             // as it is at the cursor
    const Sort *expected;    // of the term or call there; sort_any and sort_numeric leave it open
    Application application; // the innermost one whose arguments hold the cursor, if it has callees

    TermStore terms;
    Checker *checker;
} Probe;

// It lives in the arena, and ends with probe_free before the next edit.
Probe *probe_new(Document *document, uint32_t offset, Arena *arena);
void probe_free(Probe *self);

typedef enum {
    FIT_EXACT,
    FIT_POSSIBLE, // by a conversion, or since the result depends on the arguments
    FIT_NONE,
} Fit;

Fit probe_fit(Probe *self, const Sort *result);
const Signature *probe_signature(Probe *self, Op op); // which must have one

// The index of the parameter that takes the argument at the cursor; `count` if there is none.
uint32_t application_parameter(const Application *self, const Signature *signature);
