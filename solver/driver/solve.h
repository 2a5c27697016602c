// Decides a set of assertions.
#pragma once

#include "analysis/eval/model.h"

typedef enum { VERDICT_UNKNOWN, VERDICT_SAT, VERDICT_UNSAT } Verdict;

// Tests run one engine alone, with no guessed models, so that no other covers for it.
typedef enum { ENGINES_ALL, ENGINES_PROCEDURE, ENGINES_POSITIONS } Engines;

typedef struct {
    double seconds;      // 0: no limit
    size_t memory_bytes; // 0: no limit
    bool strict_bounds;
    bool fallback; // whether Z3 may be given what the procedure leaves open
    bool core;     // whether to minimise the conflicting assertions after unsat
    // If set, by assertion: those that are taken for granted, and not weighed for the core.
    const bool *background;
    Engines engines;
    // If set, it gets after sat the fallback that holds the rest of the model, or NULL. The caller
    // frees that.
    struct Fallback **keeper;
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

typedef struct {
    Verdict verdict;
    const char *engine; // "smtseq", or "z3" for the fallback
    double seconds;
    Array(SolveStatistic) statistics;

    Model model;                    // after sat
    Array(SolvePlace) out_of_range; // after sat: the accesses out of range that the model needs
    Ids core;                       // after unsat: indices of assertions that conflict

    const char *reason; // after unknown: a phrase for people
    const char *cause;  // after unknown: "timeout", "memout" or "incomplete"
    SolvePlace place;   // after unknown
} SolveResult;

// The assertions are free of errors. The result lives in `arena`; `store` gains terms.
SolveResult solve(Arena *arena, TermStore *store, const Term *const *assertions, size_t count,
                  SolveOptions options);

const char *verdict_name(Verdict verdict);
