#include "lsp/cli/console.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "analysis/describe/text.h"
#include "analysis/syntax/utf8.h"

// Of a long line, this many bytes are shown before the place, and from its start.
enum { BYTES_BEFORE = 80, BYTES_AFTER = 120 };

static const char BOLD[] = "\033[1m", FAINT[] = "\033[2m", PLAIN[] = "\033[0m",
                  NOTE[] = "\033[1;36m";
static const char *const severity_colours[] = {
    [SEVERITY_ERROR] = "\033[1;31m",
    [SEVERITY_WARNING] = "\033[1;33m",
    [SEVERITY_INFORMATION] = NOTE,
    [SEVERITY_HINT] = NOTE,
};

Console console_new(FILE *stream, const char *name, const Source *source) {
    const char *no_colour = getenv("NO_COLOR"), *term = getenv("TERM");
    bool terminal = isatty(fileno(stream));
    bool plain = (no_colour && *no_colour) || (term && strcmp(term, "dumb") == 0);
    return (Console){stream, name, source, terminal, terminal && !plain};
}

static void paint(const Console *self, Buffer *out, const char *colour) {
    if (self->colour) buffer_add(out, colour);
}

// In terminal cells, for the common scripts: combining marks take none, East Asian forms two.
static size_t width_of(uint32_t letter) {
    static const uint32_t wide[][2] = {{0x1100, 0x115F},  {0x2E80, 0xA4CF}, {0xAC00, 0xD7A3},
                                       {0xF900, 0xFAFF},  {0xFF00, 0xFF60}, {0x1F300, 0x1FAFF},
                                       {0x20000, 0x3FFFD}};
    if ((letter >= 0x300 && letter <= 0x36F) || letter == 0xFEFF) return 0;
    for (size_t i = 0; i < COUNT_OF(wide); i++)
        if (letter >= wide[i][0] && letter <= wide[i][1]) return 2;
    return 1;
}

// Returns the width of what it adds.
static size_t add_source(const Console *self, Buffer *out, uint32_t start, uint32_t end) {
    const char *text = buffer_text(&self->source->text);
    size_t width = 0, from = out->count;
    while (start < end) {
        const char *tab = memchr(text + start, '\t', end - start);
        uint32_t length = tab ? (uint32_t)(tab - text) - start : end - start;
        describe_text(out, text + start, length);
        if (tab) buffer_add(out, "    ");
        start += length + 1;
    }
    for (uint32_t letter; from < out->count; width += width_of(letter))
        from += utf8_decode(out->items + from, out->count - from, &letter);
    return width;
}

static uint32_t character_start(const Console *self, uint32_t offset, uint32_t least) {
    const char *text = buffer_text(&self->source->text);
    while (offset > least && (text[offset] & 0xC0) == 0x80) offset--;
    return offset;
}

static uint32_t least_of(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static void add_excerpt(const Console *self, Buffer *out, Range range, const char *colour) {
    uint32_t number = source_line_at(self->source, range.start);
    Range line = source_line(self->source, number), shown = line;
    uint32_t start = least_of(range.start, line.end);
    if (start > line.start + BYTES_BEFORE)
        shown.start = character_start(self, start - BYTES_BEFORE, line.start);
    if (line.end - start > BYTES_AFTER)
        shown.end = character_start(self, start + BYTES_AFTER, start);
    uint32_t end = least_of(range.end, shown.end);

    char label[sizeof "4294967295"];
    int gutter = snprintf(label, sizeof label, "%5u", number + 1);
    paint(self, out, FAINT);
    buffer_format(out, "%s | ", label);
    paint(self, out, PLAIN);
    bool cut = shown.start > line.start;
    if (cut) buffer_add(out, "…");
    size_t before = cut + add_source(self, out, shown.start, start);
    size_t width = add_source(self, out, start, end);
    add_source(self, out, end, shown.end);
    buffer_add(out, shown.end < line.end ? "…\n" : "\n");

    paint(self, out, FAINT);
    buffer_format(out, "%*s | ", gutter, "");
    paint(self, out, PLAIN);
    paint(self, out, colour);
    buffer_format(out, "%*s^", (int)before, "");
    for (size_t i = 1; i < width; i++) buffer_add_char(out, '~');
    paint(self, out, PLAIN);
    buffer_add_char(out, '\n');
}

static void print(const Console *self, Range range, const char *label, const char *colour,
                  const char *message, const char *code) {
    Position at = source_position(self->source, range.start, UNIT_CODE_POINT);
    Buffer out = {0};
    paint(self, &out, BOLD);
    describe_text(&out, self->name, strlen(self->name));
    buffer_format(&out, ":%u:%u: ", at.line + 1, at.column + 1);
    paint(self, &out, colour);
    buffer_format(&out, "%s: ", label);
    paint(self, &out, PLAIN);
    describe_text(&out, message, strlen(message));
    if (code) buffer_format(&out, " [%s]", code);
    buffer_add_char(&out, '\n');
    if (self->excerpts) add_excerpt(self, &out, range, colour);
    fwrite(out.items, 1, out.count, self->stream);
    buffer_free(&out);
}

void console_note(const Console *self, Range range, const char *message) {
    print(self, range, "note", NOTE, message, NULL);
}

void console_diagnostic(const Console *self, const Diagnostic *diagnostic) {
    print(self, diagnostic->range, severity_name(diagnostic->severity),
          severity_colours[diagnostic->severity], diagnostic->message,
          code_info(diagnostic->code)->name);
    if (!self->excerpts) return;
    array_each (related, &diagnostic->related) console_note(self, related->range, related->message);
}
