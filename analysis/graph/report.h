// Turns violations into diagnostics, each once.
#pragma once

#include "analysis/graph/locator.h"
#include "analysis/graph/rules.h"

enum { REPORT_MOST_VIOLATIONS = 1000 };

struct Report {
    Diagnostics *diagnostics;
    Locator *locator;
    Arena *arena;
    Map keys; // of the violations reported
};

Report report_new(Arena *arena, Locator *locator, Diagnostics *diagnostics);

void report_violation(Report *self, Network *network, const Violation *violation);
bool report_has(const Report *self, uint64_t key);
bool report_is_full(const Report *self);

// For the rules' messages.
Range report_range(Report *self, const Fact *fact, const Term *term);
const char *report_quote(Report *self, const Term *term);    // between backticks
const char *report_operator(Report *self, const Term *term); // its name in SMT-LIB
