// Goes through a text from token to token, and rewrites the blanks in between. A comment stays at
// the end of its line or on a line of its own, and empty lines in a row become one.
#pragma once

#include "analysis/format/format.h"

typedef enum { GAP_NONE, GAP_SPACE, GAP_LINE } Gap;

typedef struct {
    Arena *arena;
    const char *text;
    const char *line_end;
    FormatStyle style;

    uint32_t at;     // the end of the last token or comment
    uint32_t column; // there, in the result
    bool has_begun;  // whether there was any
    Interner blanks; // the texts of the edits
    Buffer scratch;
    Edits edits;
} Spacer;

// Moves on to the token at `next`. If the gap has a comment or an empty line, or is to be a
// GAP_LINE, the token starts a line at the column `indent`.
void spacer_gap(Spacer *self, uint32_t next, Gap gap, uint32_t indent);
// The same before a `)` or after a `(`, where an empty line is dropped.
void spacer_edge(Spacer *self, uint32_t next, Gap gap, uint32_t indent);
void spacer_token(Spacer *self, uint32_t end);
void spacer_finish(Spacer *self, uint32_t length);

// Whether spacer_gap, or spacer_edge, would have to start a line.
bool gap_breaks(const char *text, Range gap, bool is_edge);

enum { WIDTH_UNBOUNDED = 1 << 16 };
uint32_t text_width(const char *text, Range range); // WIDTH_UNBOUNDED if it has several lines
