// One problem in the hands of Z3. After sat, Z3 stays to give values from its model.
#pragma once

#include "analysis/eval/model.h"
#include "solver/support/budget.h"
#include "solver/support/options.h"

typedef struct Fallback Fallback;

typedef struct {
    bool strict_bounds;
    double seconds;      // for each value; 0: no limit
    size_t memory_bytes; // 0: no limit
    Tuning tuning;
} FallbackOptions;

Fallback *fallback_new(TermStore *store, FallbackOptions options);
void fallback_free(Fallback *self);             // takes NULL
Failure fallback_failure(const Fallback *self); // its reason lives as long as the fallback

// Call it once at most. The assertions are free of definitions.
void fallback_assert(Fallback *self, const Terms *assertions, const Budget *budget);

// Lets Z3 work for so many units of its resource count, and sets them to those that it has used.
// Unknown with no failure means that it may be called again. After sat, `model` has the symbols of
// the assertions, with values that live as long as the fallback.
Verdict fallback_check(Fallback *self, const Budget *budget, Ticks *units, Model *model);

// The value of any term, where `model` has the values that the evaluator knows, and Z3's model has
// the rest. If nothing was decided, Z3 chooses all of those freely. Unknown after a failure.
Value fallback_value(Fallback *self, const Model *model, const Term *term);

// Gives a value to each of the declared constants and functions that has none in `model`.
void fallback_complete(Fallback *self, Model *model, const Symbol *const *symbols, size_t count);
