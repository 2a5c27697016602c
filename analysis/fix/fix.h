// Quick fixes: edits that mend what a diagnostic is about.
#pragma once

#include "analysis/document/document.h"
#include "analysis/format/edit.h"

typedef struct {
    const char *title;
    Edits edits;
    bool is_preferred; // whether it is most likely what is wanted
} Fix;

// `Fixes list = {.arena = a}` is empty. All of it lives in the arena.
typedef struct {
    Arena *arena;
    Fix *items;
    uint32_t count, capacity;
} Fixes;

void fixes_for(Fixes *self, Document *document, const Diagnostic *diagnostic);
// One fix for all of a list that have this code, if it is `escape` or `deprecated` and several do.
void fixes_for_all(Fixes *self, Document *document, const Diagnostics *list, Code code);

// For the fixes.

void fix_declare(Fixes *self, Document *document, const Diagnostic *undeclared);
void fix_reassignment(Fixes *self, Document *document, const Diagnostic *violation);

const Node *command_node_with(const Command *command, Range range); // just that range, or NULL
