// From a name to its declaration, and from there to all its uses. Where the checker has not looked
// (a half-written term, a solver's own command), names are resolved by the shape of the text.
#pragma once

#include "analysis/document/details.h"

#define TESTER_PREFIX "is-"

// A constructor and its tester have the same one.
typedef struct {
    const Command *command; // NULL if there is none
    const Node *node;       // the name
    Namespace space;
    const Symbol *global; // NULL for a variable or a parameter
} Declaration;

typedef struct {
    Range range;    // of the whole token
    bool declares;  // whether it is the declaration itself
    bool is_tester; // whether it is `is-c` for the constructor `c`
} Occurrence;

typedef Array(Occurrence) Occurrences;

// Of the name at the offset, or just before it. `here` gets that name.
Declaration declaration_at(Document *document, uint32_t offset, Occurrence *here, Arena *arena);
Slice declaration_name(Declaration self);
Range declaration_range(Declaration self);

// In the order of the text.
Occurrences declaration_occurrences(Declaration self, Document *document, Arena *arena);
