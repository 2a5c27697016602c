// One problem in the hands of Z3. After sat, Z3 stays to give values from its model.
#pragma once

#include "analysis/eval/model.h"
#include "solver/driver/solve.h"

typedef struct Fallback Fallback;

typedef enum { CAUSE_INCOMPLETE, CAUSE_TIME, CAUSE_MEMORY } Cause;

// Why there was no verdict or no value.
typedef struct {
    Cause cause;
    const char *reason; // a phrase for people, which lives as long as the fallback; or NULL
    const Term *culprit;
} Failure;

// Of the options, it follows the bounds and the memory limit, and the time limit for each value.
Fallback *fallback_new(TermStore *store, SolveOptions options);
void fallback_free(Fallback *self); // takes NULL
Failure fallback_failure(const Fallback *self);

// Call it once at most. The assertions are free of definitions. `seconds` may be infinite.
// After sat, `model` has their symbols, with values that live as long as the fallback.
Verdict fallback_decide(Fallback *self, const Terms *assertions, double seconds, Model *model);

// The value of any term, where `model` has the values that the evaluator knows, and Z3's model has
// the rest. If nothing was decided, Z3 chooses all of those freely. Unknown after a failure.
Value fallback_value(Fallback *self, const Model *model, const Term *term);

// Gives a value to each of the declared constants and functions that has none in `model`.
void fallback_complete(Fallback *self, Model *model, const Symbol *const *symbols, size_t count);
