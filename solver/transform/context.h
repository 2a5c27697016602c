// The state of one solve, which its stages share.
#pragma once

#include "solver/operators/preimage.h"

typedef struct {
    Workspace work;
    TermStore *store;
    Model empty;
    Evaluator ground;
    Rewriter plain; // assumes nothing
    Encoder encoder;
    Map traits; // by term id: whether it is only arithmetic

    bool (*isolate)(void *context); // as in SolveOptions; NULL once it has been called
    void *context;
} Solver;

Solver *solver_new(TermStore *store, Budget budget, Tuning options);
void solver_free(Solver *self);

// Like budget_run, and then releases `scratch` and readies the shared state for the next attempt.
Stop solver_run(Solver *self, Ticks allowance, void (*attempt)(void *), void *context);

// An evaluator for candidate models. It allocates in `arena`.
Evaluator solver_evaluator(Solver *self, Arena *arena, const Model *model, bool strict);
bool solver_satisfies(Solver *self, const Model *model, const Terms *formulas); // lowered ones

// A model of these variables alone that lasts for the whole solve.
Model solver_keep(Solver *self, const Model *model, const Terms *variables);

Terms variables_of(Arena *arena, const Terms *formulas);
