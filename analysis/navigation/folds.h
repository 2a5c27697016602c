#pragma once

#include "analysis/document/document.h"

typedef enum { FOLD_LIST, FOLD_COMMENT, FOLD_FRAME } FoldKind;

typedef struct {
    uint32_t first, last; // lines
    FoldKind kind;
    uint32_t depth; // how many folded lists are around it
} Fold;

typedef Array(Fold) Folds;

// Lists of several lines, runs of comment lines, and from a `push` to its `pop`. They are in order,
// and no two start on one line. Of more than `limit`, the deepest are left out.
Folds document_folds(Document *document, uint32_t limit, Arena *arena);
