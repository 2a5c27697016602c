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
    if (offset == 0) return false;
    char before = text->items[offset - 1];
    return before == '\n' || (before == '\r' && text->items[offset] != '\n');
}

static bool may_start_wide(const Buffer *text, uint32_t offset) {
    return (unsigned char)text->items[offset] >= 0xC0;
}

static uint32_t count_below(const Ids *marks, uint64_t offset) {
    uint32_t low = 0, high = marks->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (marks->items[middle] < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Whether the eight bytes are all ASCII, and none is a line end or a lower control character.
static bool are_ordinary(const char *bytes) {
    const uint64_t ones = UINT64_MAX / UINT8_MAX;
    uint64_t block;
    memcpy(&block, bytes, sizeof block);
    return !((block | (block - ones * ('\r' + 1))) & ones * 0x80);
}

// A mark may depend on the bytes on both sides of it, so those at the ends of the range are redone.
static inline void update_marks(Ids *marks, bool is_mark(const Buffer *, uint32_t),
                                const Buffer *text, Range range, uint32_t length) {
    Ids fresh = {0};
    for (uint32_t at = range.start, end = range.start + length; at <= end; at++) {
        if (is_mark(text, at)) array_push(NULL, &fresh, at);
        while (end - at >= sizeof(uint64_t) && are_ordinary(text->items + at))
            at += sizeof(uint64_t) - 1;
    }
    uint32_t first = count_below(marks, range.start);
    uint32_t removed = count_below(marks, (uint64_t)range.end + 1) - first;
    array_reserve(NULL, marks, marks->count + fresh.count);
    make_room(marks->items, sizeof(uint32_t), marks->count, first, removed, fresh.count);
    marks->count += fresh.count - removed;
    for (uint32_t i = 0; i < fresh.count; i++) marks->items[first + i] = fresh.items[i];
    for (uint32_t i = first + fresh.count; i < marks->count; i++)
        marks->items[i] += length - (range.end - range.start);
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
    update_marks(&self->breaks, starts_line, own, range, (uint32_t)length);
    update_marks(&self->wide, may_start_wide, own, range, (uint32_t)length);
}

void source_free(Source *self) {
    buffer_free(&self->text);
    array_free(&self->breaks);
    array_free(&self->wide);
}

uint32_t source_line_at(const Source *self, uint32_t offset) {
    return count_below(&self->breaks, (uint64_t)offset + 1);
}

Range source_line(const Source *self, uint32_t line) {
    if (line > self->breaks.count) return (Range){self->text.count, self->text.count};
    Range range = {line ? self->breaks.items[line - 1] : 0, self->text.count};
    if (line == self->breaks.count) return range;
    range.end = self->breaks.items[line] - 1;
    if (range.end > range.start && self->text.items[range.end - 1] == '\r') range.end--;
    return range;
}

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

// Walks along a line until the next character would pass the offset or the column, and lowers both
// to where it stopped.
static void walk(const Source *self, Range line, ColumnUnit unit, uint32_t *offset,
                 uint32_t *column) {
    uint32_t at = line.start, units = 0, letter;
    for (uint32_t next = count_below(&self->wide, at);; next++) {
        uint32_t stop =
            next < self->wide.count ? least(self->wide.items[next], line.end) : line.end;
        uint32_t plain = least(least(stop, *offset) - at, *column - units);
        at += plain;
        units += plain;
        if (at < stop || at == line.end) break;
        uint32_t size = utf8_decode(self->text.items + at, line.end - at, &letter);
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
