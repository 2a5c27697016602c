// Resolves the names in one command, checks its shape and sorts, and builds its terms.
#pragma once

#include "analysis/diagnostics/diagnostic.h"
#include "analysis/scope/scope.h"
#include "analysis/syntax/command.h"
#include "analysis/syntax/extent.h"

// A diagnostic that does not depend on where its command stands: ranges count from its start.
typedef struct {
    Code code;
    Severity severity;
    Range range;
    const char *message, *replacement;

    const char *note;     // the message of a related location, or NULL
    const Symbol *symbol; // whose declaration that is, or NULL for `note_range`
    Range note_range;

    // An undeclared name. Near names depend on all that is in force, so the search for them is
    // left to whoever shows the problem; `replacement` is only the nearest local one.
    const char *undeclared;
    Namespace space;
    const char *advice; // for when no name is near, or NULL
} Problem;

typedef struct {
    const Symbol *symbol;
    uint32_t name;
    bool is_weak;
} Introduction;

// The result of a check, beside what it writes into the command.
typedef struct {
    Array(Problem) problems;
    Array(Dependency) dependencies;
    Array(Introduction) introductions; // what it has bound in the scope
} Findings;

typedef struct Checker Checker;

// Results live in `arena` and `terms`.
Checker *checker_new(Arena *arena, TermStore *terms, Scope *scope);
void checker_free(Checker *self);

// `command` has its syntax; all but its place is filled in. `levels` is how many are pushed.
Findings check_command(Checker *self, Command *command, Extent extent, uint64_t levels);
