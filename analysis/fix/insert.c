#include "analysis/fix/insert.h"

#include <string.h>

static const char *line_end(const Source *source) {
    const char *end = buffer_text(&source->text) + source_line(source, 0).end;
    return *end != '\r' ? "\n" : end[1] == '\n' ? "\r\n" : "\r";
}

static uint32_t skip_blanks(const Source *source, uint32_t offset) {
    return offset + (uint32_t)strspn(buffer_text(&source->text) + offset, " \t");
}

// A line with a bar may end a `#| … |#` comment.
static bool is_comment_line(const Source *source, uint32_t line, uint32_t earliest) {
    Range range = source_line(source, line);
    const char *text = buffer_text(&source->text);
    return range.start >= earliest && text[skip_blanks(source, range.start)] == ';' &&
           !memchr(text + range.start, '|', range.end - range.start);
}

Edit insert_before(Document *document, const Command *command, const char *line, Arena *arena) {
    const Source *source = document_source(document);
    uint32_t start = command->range.start, number = source_line_at(source, start);
    uint32_t margin = source_line(source, number).start;
    if (skip_blanks(source, margin) != start)
        return (Edit){{start, start}, arena_format(arena, "%s ", line)};

    uint32_t earliest =
        command->index ? document_command(document, command->index - 1)->range.end : 0;
    while (number && is_comment_line(source, number - 1, earliest)) number--;
    uint32_t at = source_line(source, number).start;
    return (Edit){{at, at},
                  arena_format(arena, "%.*s%s%s", (int)(start - margin),
                               source->text.items + margin, line, line_end(source))};
}

Edit insert_comment_after(Document *document, uint32_t offset, const char *lines, Arena *arena) {
    const Source *source = document_source(document);
    Range line = source_line(source, source_line_at(source, offset));
    const char *text = buffer_text(&source->text);
    uint32_t next = skip_blanks(source, offset);
    bool ends_line = next >= line.end || text[next] == ';';
    int indent = (int)(skip_blanks(source, line.start) - line.start);

    Buffer comment = {.arena = arena};
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        buffer_format(&comment, "%s%.*s; %.*s", line_end(source), indent, text + line.start, length,
                      lines);
        lines += length + (lines[length] == '\n');
    }
    if (ends_line) return (Edit){{line.end, line.end}, buffer_text(&comment)};
    buffer_format(&comment, "%s%.*s", line_end(source), indent, text + line.start);
    return (Edit){{offset, next}, buffer_text(&comment)};
}
