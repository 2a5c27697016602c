#include "tests/support/marked.h"

#include "analysis/graph/analysis.h"

Document *document_of(const char *script) {
    return document_new(script, strlen(script));
}

static void remove_marks(Buffer *out, const char *marked) {
    while (*marked) {
        if (strncmp(marked, "«", strlen("«")) == 0)
            marked = strchr(marked, ':') + 1;
        else if (strncmp(marked, "»", strlen("»")) == 0)
            marked += strlen("»");
        else
            buffer_add_char(out, *marked++);
    }
}

static void expect_found(const char *marked, void (*find)(Document *, Diagnostics *)) {
    Arena arena = {0};
    Buffer plain = {.arena = &arena}, found = {.arena = &arena};
    remove_marks(&plain, marked);
    const char *text = buffer_text(&plain);
    Document *document = document_of(text);
    Diagnostics diagnostics = {.arena = &arena};
    find(document, &diagnostics);
    uint32_t at = 0;
    array_each (diagnostic, &diagnostics) {
        Range range = diagnostic->range;
        if (range.start > at) buffer_append(&found, text + at, range.start - at);
        buffer_format(&found, "«%s:%.*s»", code_info(diagnostic->code)->name,
                      (int)(range.end - range.start), text + range.start);
        at = range.end;
    }
    buffer_add(&found, text + at);
    assert_string_equal(buffer_text(&found), marked);
    for (uint32_t i = 0; !diagnostics.count && i < document_command_count(document); i++)
        assert_false(document_command(document, i)->has_errors);
    document_free(document);
    arena_free(&arena);
}

void expect_marks(const char *marked) {
    expect_found(marked, document_diagnostics);
}

static void find_all(Document *document, Diagnostics *out) {
    Analysis *analysis = analysis_new(document);
    analysis_diagnostics(analysis, out);
    analysis_free(analysis);
}

void expect_lints(const char *marked) {
    expect_found(marked, find_all);
}

void expect_message(const char *script, const char *message) {
    Arena arena = {0};
    Document *document = document_of(script);
    Diagnostics diagnostics = {.arena = &arena};
    document_diagnostics(document, &diagnostics);
    assert_string_equal(diagnostics.count ? diagnostics.items[0].message : "", message);
    assert_int_equal(diagnostics.count, 1);
    document_free(document);
    arena_free(&arena);
}

Range range_of(const Document *document, const char *needle, uint32_t nth) {
    const char *text = buffer_text(&document_source(document)->text);
    const char *found = strstr(text, needle);
    for (; found && nth > 0; nth--) found = strstr(found + 1, needle);
    assert_non_null(found);
    uint32_t start = (uint32_t)(found - text);
    return (Range){start, start + (uint32_t)strlen(needle)};
}
