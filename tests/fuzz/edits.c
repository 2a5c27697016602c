// The bytes are a script and then edits, each after a MARK. After every edit, and after arriving
// through a pipe, a document must be just what a fresh one with the same text is.
#include <string.h>

#include "tests/fuzz/fuzz.h"
#include "tests/support/dump.h"

// An edit is two bytes for its start, one for the length that it replaces, and the new text.
enum { MARK = 0xFF, EDIT_HEAD = 3, MOST_EDITS = 12 };

static const char *dump_all(Analysis *analysis, Arena *arena) {
    const char *front = document_dump(arena, analysis_document(analysis));
    return arena_format(arena, "%s\n%s", front, analysis_dump(arena, analysis));
}

static void require_fresh(const char *what, Analysis *analysis) {
    Arena arena = {0};
    const Buffer *text = &document_source(analysis_document(analysis))->text;
    Document *document = document_new(buffer_text(text), text->count);
    Analysis *fresh = analysis_new(document);
    require_same(what, dump_all(fresh, &arena), dump_all(analysis, &arena));
    analysis_free(fresh);
    document_free(document);
    arena_free(&arena);
}

static const uint8_t *next_mark(const uint8_t *from, const uint8_t *end) {
    const uint8_t *mark = memchr(from, MARK, (size_t)(end - from));
    return mark ? mark : end;
}

static Document *piped(const uint8_t *from, const uint8_t *end) {
    Document *document = document_new("", 0);
    for (size_t size; from < end; from += size) {
        size = 1 + *from % 16;
        if (size > (size_t)(end - from)) size = (size_t)(end - from);
        document_append(document, (const char *)from, size);
        document_command_count(document);
    }
    document_finish(document);
    return document;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    const uint8_t *end = bytes + count, *at = next_mark(bytes, end);
    Document *document = piped(bytes, at);
    Analysis *analysis = analysis_new(document);
    require_fresh("a piped document differs", analysis);
    for (int i = 0; i < MOST_EDITS && end - at > EDIT_HEAD; i++) {
        uint32_t start = (at[1] << 8 | at[2]) % (document_source(document)->text.count + 1);
        Range range = {start, start + at[3] % 32};
        bool is_in_burst = at[3] & 0x80;
        const uint8_t *text = at + 1 + EDIT_HEAD;
        at = next_mark(text, end);
        document_edit(document, range, (const char *)text, (size_t)(at - text));
        if (!is_in_burst) require_fresh("an edited document differs", analysis);
    }
    analysis_free(analysis);
    document_free(document);
    return 0;
}
