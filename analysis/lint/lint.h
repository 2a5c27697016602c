// Warnings and hints about text that is valid, but is unlikely to be what its author wants.
#pragma once

#include "analysis/diagnostics/diagnostic.h"
#include "analysis/syntax/command.h"

// Each adds what it finds in one checked command, with ranges that count from the command's start.
// What it finds holds for as long as the check does.
void lint_escapes(Diagnostics *out, const Command *command);
void lint_old_names(Diagnostics *out, const Command *command);
void lint_constant_operands(Diagnostics *out, const Command *command); // out-of-range, empty-match
void lint_unused_locals(Diagnostics *out, const Command *command);

// Adds `change` to the `uses` of each symbol of another command, for each time that it is named.
void lint_count_uses(const Command *command, int change);

// Finds the global symbols that nothing uses, once the uses in all commands are counted. It is
// shown every command, the last one first.
typedef struct {
    Diagnostics *out;
    Map loose; // the hashes of the names in text that could not be fully checked
} UnusedPass;

void lint_unused_globals(UnusedPass *self, const Command *command);

// Whether the call is written as (re.loop r 1 3), with numerals that could be its indices.
bool lint_is_old_loop(const Node *call);

// What an access out of range does under total bounds: "changes nothing".
const char *lint_out_of_range_effect(Op op);
