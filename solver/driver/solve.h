// Decides a set of assertions.
#pragma once

#include "analysis/eval/model.h"
#include "solver/support/options.h"
#include "solver/support/verdict.h"

typedef struct Fallback Valuation;
typedef struct SolveResult SolveResult;

typedef struct {
    double seconds;       // 0: no limit
    size_t memory_bytes;  // 0: no limit
    uint64_t ticks;       // a limit on work, which unlike one on time is repeatable; 0: none
    const Tuning *tuning; // NULL: the defaults
    bool strict_bounds;
    bool fallback; // whether Z3 may be given what the procedure leaves open
    bool core;     // whether to minimise the conflicting assertions after unsat
    // If set, by assertion: those that are taken for granted, and not weighed for the core.
    const bool *background;
    // If set, an unsat result for the same assertions, of which only the core is still wanted.
    const SolveResult *refuted;
    // If set, it gets after sat what holds the rest of the model, or NULL. The caller frees that.
    Valuation **keeper;
    // If set, a model of the assertions, which each step is checked to keep.
    const Model *solution;
    // If set, it is called before Z3 is first used, since only killing the process is sure to stop
    // Z3. If it returns false, the solve ends at once with unknown.
    bool (*isolate)(void *context);
    void *context;
} SolveOptions;

// A subterm of an assertion, after the expansion of definitions. Either part may be missing.
typedef struct {
    uint32_t assertion; // an index, or SOLVE_NO_ASSERTION
    const Term *term;
} SolvePlace;

#define SOLVE_NO_ASSERTION UINT32_MAX

typedef struct {
    const char *name;
    uint64_t value;
} SolveStatistic;

struct SolveResult {
    Verdict verdict;
    const char *engine; // "smtseq", or "z3" for the fallback
    double seconds;
    uint64_t ticks; // up to the verdict
    Array(SolveStatistic) statistics;

    Model model;                    // after sat
    Array(SolvePlace) out_of_range; // after sat: the accesses out of range that the model needs
    Ids core;                       // after unsat: indices of assertions that conflict

    const char *reason; // after unknown: a phrase for people
    const char *cause;  // after unknown: "timeout", "memout" or "incomplete"
    SolvePlace place;   // after unknown

    const char *fault; // the first step that has lost the options' solution, or NULL
};

// The assertions are free of errors. The result lives in `arena`; `store` gains terms.
SolveResult solve(Arena *arena, TermStore *store, const Term *const *assertions, size_t count,
                  SolveOptions options);

const char *verdict_name(Verdict verdict);

static inline Tuning solve_tuning(const SolveOptions *options) {
    return options->tuning ? *options->tuning : tuning_default();
}
