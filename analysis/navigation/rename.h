#pragma once

#include "analysis/format/edit.h"
#include "analysis/navigation/references.h"

typedef struct {
    Edits edits;
    const char *refusal; // why it cannot be done, or NULL
} Renaming;

// `written` is the new name, with or without bars; it gets them where it needs them. A renaming is
// refused unless every name of the document keeps its meaning.
Renaming rename_declaration(Document *document, Declaration declaration, const char *written,
                            Arena *arena);
