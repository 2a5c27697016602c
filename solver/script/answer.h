// Solves one check-sat of a document, and says where in the text each part of the result belongs.
#pragma once

#include "analysis/document/document.h"
#include "solver/driver/solve.h"

typedef struct {
    const Command *command; // an assert, or the check-sat-assuming
    const Node *node;       // of the assumption; NULL for an assert
    const Term *term;
    Range range; // of the assert command, or of the assumption
} Premise;

typedef struct {
    Range range;
    const char *message; // one line
} Remark;

typedef struct {
    SolveResult result; // its indices count premises
    SolveOptions options;
    Array(Premise) premises;    // those without errors
    Array(Range) core;          // after unsat: the premises that conflict
    Array(Remark) out_of_range; // after sat: the accesses out of range that the model relies on
    Range place;                // after unknown: what the reason is about, else the check-sat
} Answer;

// Solves what is in force just before the command at `index`, with its assumptions if it has any;
// the number of commands stands for the end. If a command with errors or one such as `include` is
// left out, the verdict is never sat. The answer lives in `arena`, and is valid until the next
// edit.
Answer answer_solve(Arena *arena, Document *document, uint32_t index, SolveOptions options);

// The setting of :strict-bounds just before the command at `index`; `preset` if there is none.
bool answer_strict_bounds(Document *document, uint32_t index, bool preset);

// Adds a warning if the verdict contradicts the `(set-info :status …)` of the check at `index`.
void answer_check_status(Diagnostics *out, Document *document, uint32_t index, Verdict verdict,
                         bool strict_bounds);

// The declared constants in scope there: what a model lists.
Symbols answer_constants(Arena *arena, Document *document, uint32_t index);
