// The formatter. Its edits replace only the blanks between tokens and comments, so it cannot change
// either; and a layout depends only on what it keeps, so a second run changes nothing.
#pragma once

#include "analysis/document/document.h"
#include "analysis/format/edit.h"

enum { FORMAT_COLUMNS = 100, FORMAT_USUAL_INDENT = 2, FORMAT_LARGEST_INDENT = 16 };

typedef struct {
    uint32_t indent; // columns for each level, from 1 to FORMAT_LARGEST_INDENT
    bool tabs;       // whether a tab stands for so many
} FormatStyle;

// Lays out the commands that `range` touches, except those with syntax errors.
Edits format_range(Document *document, Range range, FormatStyle style, Arena *arena);
Edits format_document(Document *document, FormatStyle style, Arena *arena);
