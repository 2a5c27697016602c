// What a solve has found, and its way from the worker to the server. Both have the same text, so
// offsets and the order of symbols mean the same to both.
#pragma once

#include <jansson.h>

#include "solver/script/answer.h"

// A check-sat or check-sat-assuming; or the end of a file that has none.
typedef struct {
    uint32_t index;   // among the commands
    uint32_t ordinal; // among the checks, which an edit seldom changes
    Range range;
} Check;

typedef Array(Check) Checks;

// Valid until the document is edited.
typedef struct {
    Arena arena;
    Check check;
    Verdict verdict;
    const char *engine;
    double seconds;
    const char *reason; // after unknown, or if the model is too large to list
    Range place;        // what the reason is about
    Array(Range) core;
    Array(Remark) out_of_range;

    // After sat. A value that is too large to keep is VALUE_FOREIGN, with its beginning as the
    // text.
    Symbols constants;
    Model model; // in which the constants that were not in scope are unknown
    bool strict_bounds;
} Outcome;

json_t *outcome_pack(const Answer *answer, Symbols constants);
Outcome *outcome_unpack(const json_t *packed, Document *document, Check check); // NULL if garbled
Outcome *outcome_unknown(Check check, const char *reason, double seconds);
void outcome_free(Outcome *self);
