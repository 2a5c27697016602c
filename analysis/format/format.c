#include "analysis/format/format.h"

#include <string.h>

#include "analysis/document/details.h"
#include "analysis/format/layout.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

static const char *line_end_in(const char *text, Range range) {
    for (uint32_t at = range.start; at < range.end; at++) {
        if (text[at] == '\n') return "\n";
        if (text[at] == '\r') return text[at + 1] == '\n' ? "\r\n" : "\r";
    }
    return NULL;
}

// Those between commands come first, since one inside a string need not be the file's own.
static const char *line_end_of(Document *document) {
    const Buffer *text = &document_source(document)->text;
    const char *found = NULL;
    for (uint32_t i = 0, at = 0; !found && i <= document_command_count(document); i++) {
        const Command *command = document_command(document, i);
        found = line_end_in(text->items, (Range){at, command ? command->range.start : text->count});
        if (command) at = command->range.end;
    }
    if (!found) found = line_end_in(text->items, (Range){0, text->count});
    return found ? found : "\n";
}

// Grows the range to whole commands. A range that only ends where a command starts leaves it out.
static Range widen(Document *document, Range range) {
    const Command *first = document_command_at(document, range.start);
    if (first && (range.start < first->range.end || range.start == range.end)) {
        range.start = first->range.start;
        if (range.end < first->range.end) range.end = first->range.end;
    }
    const Command *last = document_command_at(document, range.end);
    if (last && last->range.start < range.end) range.end = last->range.end;
    return range;
}

static void keep_within(Edits *edits, Range range, uint32_t length) {
    uint32_t kept = 0;
    array_each (edit, edits)
        if (edit->range.end >= range.start &&
            (edit->range.start < range.end || range.end == length))
            edits->items[kept++] = *edit;
    edits->count = kept;
}

static bool has_same_commands(Document *self, Document *other) {
    if (document_command_count(self) != document_command_count(other)) return false;
    for (uint32_t i = 0; i < document_command_count(self); i++) {
        const Command *a = document_command(self, i), *b = document_command(other, i);
        Extent before = command_extent(a), after = command_extent(b);
        if (a->syntax.count != b->syntax.count || before.damage != after.damage ||
            (before.damage && before.length != after.length))
            return false;
    }
    return true;
}

// Where a damaged command ends is guessed from the lines after it, so their layout may move that
// end. If it does, the text stays as it is from that command on.
static void keep_reading(Document *document, Edits *edits, Arena *scratch) {
    const Command *damaged;
    for (uint32_t i = 0; (damaged = document_command(document, i)); i++)
        if (command_extent(damaged).damage) break;
    if (!damaged || !edits->count) return;
    const Buffer *text = &document_source(document)->text;
    Buffer out = {.arena = scratch};
    edits_apply(&out, edits, text->items, (Range){0, text->count});
    Document *result = document_new(buffer_text(&out), out.count);
    if (!has_same_commands(document, result))
        while (edits->count && array_last(edits).range.start >= damaged->range.start)
            edits->count--;
    document_free(result);
}

Edits format_range(Document *document, Range range, FormatStyle style, Arena *arena) {
    const Buffer *text = &document_source(document)->text;
    if (text->count > DOCUMENT_MAX_BYTES) return (Edits){0};
    Spacer spacer = {arena, text->items,           line_end_of(document),
                     style, .blanks.arena = arena, .scratch.arena = arena};
    if (strncmp(text->items, BYTE_ORDER_MARK, 3) == 0) spacer.at = 3;
    range = widen(document, range);
    Arena scratch = {0};
    bool follows_error = false; // the blanks beside an error may be part of a string
    for (uint32_t i = 0; i < document_command_count(document); i++) {
        const Command *command = document_command(document, i);
        bool is_malformed = command_is_malformed(command);
        if (!is_malformed && !follows_error) spacer_gap(&spacer, command->range.start, GAP_LINE, 0);
        spacer.at = command->range.start;
        spacer.column = 0;
        if (!is_malformed && range_contains(range, command->range))
            layout_command(&spacer, command, &scratch);
        spacer.at = command->range.end;
        spacer.has_begun = true;
        follows_error = is_malformed;
        arena_release(&scratch, (ArenaMark){0});
    }
    if (!follows_error) spacer_finish(&spacer, text->count);
    keep_within(&spacer.edits, range, text->count);
    keep_reading(document, &spacer.edits, &scratch);
    arena_free(&scratch);
    return spacer.edits;
}

Edits format_document(Document *document, FormatStyle style, Arena *arena) {
    return format_range(document, (Range){0, document_source(document)->text.count}, style, arena);
}
