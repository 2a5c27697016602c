// The state of one solve, which its stages share.
#pragma once

#include "solver/driver/solve.h"
#include "solver/operators/rewriter.h"

#define COUNTERS(X)                                                                                \
    X(CONJUNCTIONS, "conjunctions")                                                                \
    X(PREIMAGES, "pre-images")                                                                     \
    X(CUTS, "cuts")                                                                                \
    X(PARIKH_IMAGES, "parikh-images")                                                              \
    X(Z3_CHECKS, "z3-checks")                                                                      \
    X(GUESSES, "guessed-models")                                                                   \
    X(REFINEMENTS, "refinements")

typedef enum {
#define AS_ENUM(id, name) COUNTER_##id,
    COUNTERS(AS_ENUM)
#undef AS_ENUM
        COUNTER_COUNT
} Counter;

typedef struct {
    Workspace work;
    TermStore *store;
    SolveOptions options;
    Model empty;
    Evaluator ground;
    Rewriter plain;  // assumes nothing
    struct Smt *smt; // those that are open, latest first

    // By term id; they last for the whole solve.
    Map memberships, traits, transducers;
    Map constant_reads; // by the id of a sequence: how many of those that are in `counted`
    Map counted;
    Map differences; // the disequalities that were left out until a model broke them
    Map languages;   // by regex id
    Map register_numbers;
    Terms registers;          // what each must equal
    uint32_t language_states; // a membership with more is left out until a model needs it
    uint32_t digits;          // of numbers that to_int reads exactly

    const char *reason; // why the last attempt had no verdict
    const Term *culprit;
    uint64_t counters[COUNTER_COUNT];
} Solver;

Solver *solver_new(TermStore *store, SolveOptions options);
void solver_free(Solver *self);

// Notes the reason, and gives VERDICT_UNKNOWN.
Verdict solver_give_up(Solver *self, const char *reason, const Term *culprit);

// Likewise where a model seems to exist, but cannot be evaluated. No other engine would do better.
Verdict solver_give_up_on_size(Solver *self);
bool solver_gave_up_on_size(const Solver *self);

// Like workspace_run, and closes the Z3 solvers that an attempt left open.
Stop solver_run(Solver *self, Share share, void (*attempt)(void *), void *context);

// An evaluator for candidate models. It allocates in `arena`.
Evaluator solver_evaluator(Solver *self, Arena *arena, const Model *model, bool strict);
bool solver_satisfies(Solver *self, const Model *model, const Terms *formulas); // in normal form

// The variables of the formulas, in `arena`.
Terms variables_of(Arena *arena, const Terms *formulas);
// `size` counts their subterms, and a long literal as several.
Terms variables_and_size(Arena *arena, const Terms *formulas, uint32_t *size);
