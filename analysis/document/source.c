#include "analysis/document/source.h"

#include <string.h>

#include "analysis/syntax/utf8.h"

// Replaces `removed` items at `at` by room for `added` ones, in storage that is large enough.
static void make_room(void *items, size_t size, size_t count, size_t at, size_t removed,
                      size_t added) {
    char *bytes = items;
    if (count > at + removed)
        memmove(bytes + (at + added) * size, bytes + (at + removed) * size,
                (count - at - removed) * size);
}

static bool starts_line(const Buffer *text, uint32_t offset) {
    char before = text->items[offset - 1];
    return before == '\n' || (before == '\r' && text->items[offset] != '\n');
}

// A start depends on the bytes on both sides of it, so those at the ends of the range are redone.
static void update_breaks(Source *self, Range range, uint32_t length) {
    Ids fresh = {0}, *breaks = &self->breaks;
    for (uint32_t at = range.start ? range.start : 1; at <= range.start + length; at++)
        if (starts_line(&self->text, at)) array_push(NULL, &fresh, at);
    uint32_t first = range.start ? source_line_at(self, range.start - 1) : 0;
    uint32_t removed = source_line_at(self, range.end) - first;
    array_reserve(NULL, breaks, breaks->count + fresh.count);
    make_room(breaks->items, sizeof(uint32_t), breaks->count, first, removed, fresh.count);
    breaks->count += fresh.count - removed;
    for (uint32_t i = 0; i < fresh.count; i++) breaks->items[first + i] = fresh.items[i];
    for (uint32_t i = first + fresh.count; i < breaks->count; i++)
        breaks->items[i] += length - (range.end - range.start);
    array_free(&fresh);
}

void source_replace(Source *self, Range range, const char *text, size_t length) {
    Buffer *own = &self->text;
    size_t removed = range.end - range.start, total = own->count - removed + length;
    array_reserve(NULL, own, total + 1);
    make_room(own->items, 1, own->count, range.start, removed, length);
    if (length) memcpy(own->items + range.start, text, length);
    own->count = (uint32_t)total;
    own->items[total] = '\0';
    update_breaks(self, range, (uint32_t)length);
}

void source_free(Source *self) {
    buffer_free(&self->text);
    array_free(&self->breaks);
}

uint32_t source_line_count(const Source *self) {
    return self->breaks.count + 1;
}

uint32_t source_line_at(const Source *self, uint32_t offset) {
    uint32_t low = 0, high = self->breaks.count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (self->breaks.items[middle] <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Range source_line(const Source *self, uint32_t line) {
    if (line > self->breaks.count) return (Range){self->text.count, self->text.count};
    Range range = {line ? self->breaks.items[line - 1] : 0, self->text.count};
    if (line == self->breaks.count) return range;
    range.end = self->breaks.items[line] - 1;
    if (range.end > range.start && self->text.items[range.end - 1] == '\r') range.end--;
    return range;
}

// Walks along a line until the next character would pass the offset or the column, and lowers both
// to where it stopped.
static void walk(const Source *self, Range line, ColumnUnit unit, uint32_t *offset,
                 uint32_t *column) {
    uint32_t at = line.start, units = 0, letter;
    while (at < line.end) {
        const char *here = self->text.items + at;
        uint32_t size = (unsigned char)*here < 0x80 ? 1 : utf8_decode(here, line.end - at, &letter);
        uint32_t width = unit == UNIT_BYTE ? size : unit == UNIT_UTF16 && size == 4 ? 2 : 1;
        if (at + size > *offset || units + width > *column) break;
        at += size;
        units += width;
    }
    *offset = at;
    *column = units;
}

Position source_position(const Source *self, uint32_t offset, ColumnUnit unit) {
    Position position = {source_line_at(self, offset), UINT32_MAX};
    walk(self, source_line(self, position.line), unit, &offset, &position.column);
    return position;
}

uint32_t source_offset(const Source *self, Position position, ColumnUnit unit) {
    uint32_t offset = UINT32_MAX;
    walk(self, source_line(self, position.line), unit, &offset, &position.column);
    return offset;
}
