// Changes to a text.
#pragma once

#include "analysis/base/buffer.h"
#include "analysis/syntax/range.h"

typedef struct {
    Range range;
    const char *text;
} Edit;

typedef Array(Edit) Edits; // in order, and apart

// Appends the part `range` of the text as the edits leave it. They must lie in that part.
void edits_apply(Buffer *out, const Edits *self, const char *text, Range range);
