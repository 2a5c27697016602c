// A Z3 solver for formulas in normal form. Z3 sees their Boolean and integer structure: each atom
// and measure of words is a constant to it.
#pragma once

#include "solver/arithmetic/z3.h"
#include "solver/automata/workspace.h"

typedef struct {
    Workspace *work;
    Z3_solver handle;
    Z3_model model, saved; // after sat
    Arena arena;
    Map translations;
    Array(Z3_ast) additions; // they wait for the next check; NULL stands for a push
    uint32_t scopes;
    Terms opaque;       // the atoms and measures that were translated, in that order
    uint32_t locals;    // constants made by smt_local so far; a user may set it back after a pop
    uint64_t unchecked; // about the size of what Z3 was given since a check last ran to its end
} Smt;

#define FAILURE_ARITHMETIC ((Failure){CAUSE_INCOMPLETE, "Z3 could not decide the arithmetic", NULL})

typedef enum {
    SMT_SUMS,      // flows and lengths, which need no relevancy filter and no shared equalities
    SMT_FUNCTIONS, // also functions under many cases, which are far slower without those
} SmtUse;

// libz3 must be loaded. The solver is put into `*holder`, unless there is one already.
Smt *smt_open(Workspace *work, SmtUse use, Smt **holder);
void smt_close(Smt *self); // takes NULL

Z3_ast smt_translate(Smt *self, const Term *term);
Z3_ast smt_local(Smt *self, Z3_sort sort);
Z3_ast smt_number(int64_t number);
Z3_ast smt_sum(const Z3_ast *summands, uint32_t count);
void smt_assert(Smt *self, Z3_ast formula);
void smt_push(Smt *self);
void smt_pop(Smt *self);

// Stops the attempt if a limit is reached. The solver keeps what it has learned by then.
Verdict smt_check(Smt *self, const Z3_ast *assumptions, uint32_t count);
// Likewise, but after `most` ticks it only gives unknown. The last model stays unless there is a
// new one.
Verdict smt_check_within(Smt *self, const Z3_ast *assumptions, uint32_t count, Ticks most);
void smt_save_model(Smt *self);
void smt_restore_model(Smt *self);
Ids smt_core(Smt *self, Arena *arena, const Z3_ast *assumptions, uint32_t count); // their indices

bool smt_truth(Smt *self, Z3_ast formula);
Integer smt_integer(Smt *self, Arena *arena, Z3_ast term);
Value smt_value(Smt *self, Arena *arena, const Term *term); // of a formula or an integer

// Whether Z3 sees inside the term.
bool smt_interprets(const Term *term);
