// A UTF-8 text and its lines. A line ends with LF, CRLF or a lone CR. A zeroed Source is empty.
#pragma once

#include "analysis/base/buffer.h"
#include "analysis/syntax/range.h"

typedef struct {
    Buffer text;
    Ids breaks; // where each line but the first starts
    Ids wide; // where a character of several bytes may start, so that ASCII is counted in one step
} Source;

// What a column counts. A byte that is not UTF-8 is one of each.
typedef enum { UNIT_BYTE, UNIT_UTF16, UNIT_CODE_POINT } ColumnUnit;

typedef struct {
    uint32_t line, column; // both from 0
} Position;

void source_replace(Source *self, Range range, const char *text, size_t length);
void source_free(Source *self);

uint32_t source_line_at(const Source *self, uint32_t offset);
Range source_line(const Source *self, uint32_t line); // without its line end

// Both clamp: to the end of the text, of the line, and to the start of a character.
Position source_position(const Source *self, uint32_t offset, ColumnUnit unit);
uint32_t source_offset(const Source *self, Position position, ColumnUnit unit);
