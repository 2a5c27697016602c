#include "analysis/format/spacer.h"

#include <string.h>

#include "analysis/reading/comments.h"

static bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

static bool starts_character(char byte) {
    return (byte & 0xC0) != 0x80;
}

static uint32_t count_line_ends(const char *text, Range range) {
    uint32_t count = 0;
    for (uint32_t at = range.start; at < range.end; at++)
        count += text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n');
    return count;
}

bool gap_breaks(const char *text, Range gap, bool is_edge) {
    return comment_in(text, gap).start < gap.end || (!is_edge && count_line_ends(text, gap) > 1);
}

uint32_t text_width(const char *text, Range range) {
    uint32_t width = 0;
    for (uint32_t at = range.start; at < range.end && width < WIDTH_UNBOUNDED; at++)
        width = is_line_end(text[at]) ? WIDTH_UNBOUNDED : width + starts_character(text[at]);
    return width;
}

static void replace(Spacer *self, uint32_t end, const char *blank) {
    size_t length = strlen(blank);
    if (length != end - self->at || memcmp(self->text + self->at, blank, length) != 0) {
        uint32_t number = interner_add(&self->blanks, blank, length);
        array_push(self->arena, &self->edits,
                   (Edit){{self->at, end}, self->blanks.keys.items[number].data});
    }
    self->at = end;
}

static void start_line(Spacer *self, uint32_t next, uint32_t indent, bool keeps_empty_line) {
    Buffer *blank = &self->scratch;
    buffer_truncate(blank, 0);
    if (self->has_begun) buffer_add(blank, self->line_end);
    if (self->has_begun && keeps_empty_line &&
        count_line_ends(self->text, (Range){self->at, next}) > 1)
        buffer_add(blank, self->line_end);
    uint32_t tabs = self->style.tabs ? indent / self->style.indent : 0;
    for (uint32_t i = 0; i < tabs; i++) buffer_add_char(blank, '\t');
    for (uint32_t i = tabs * self->style.indent; i < indent; i++) buffer_add_char(blank, ' ');
    replace(self, next, buffer_text(blank));
    self->column = indent;
}

// The blanks before a comment that ends a line of code stay, since people align such comments.
static void pass_comments(Spacer *self, uint32_t next, uint32_t indent) {
    for (;;) {
        Range comment = comment_in(self->text, (Range){self->at, next});
        if (comment.start == next) return;
        if (!self->has_begun || count_line_ends(self->text, (Range){self->at, comment.start}))
            start_line(self, comment.start, indent, true);
        else if (comment.start == self->at)
            replace(self, comment.start, " ");
        self->at = comment.end;
        self->has_begun = true;
    }
}

static void move_on(Spacer *self, uint32_t next, Gap gap, uint32_t indent, bool is_edge) {
    if (gap == GAP_LINE || gap_breaks(self->text, (Range){self->at, next}, is_edge)) {
        pass_comments(self, next, indent);
        start_line(self, next, indent, !is_edge);
    } else {
        replace(self, next, gap == GAP_SPACE ? " " : "");
        self->column += gap == GAP_SPACE;
    }
}

void spacer_gap(Spacer *self, uint32_t next, Gap gap, uint32_t indent) {
    move_on(self, next, gap, indent, false);
}

void spacer_edge(Spacer *self, uint32_t next, Gap gap, uint32_t indent) {
    move_on(self, next, gap, indent, true);
}

void spacer_token(Spacer *self, uint32_t end) {
    for (; self->at < end; self->at++) {
        char byte = self->text[self->at];
        self->column = is_line_end(byte) ? 0 : self->column + starts_character(byte);
    }
    self->has_begun = true;
}

void spacer_finish(Spacer *self, uint32_t length) {
    spacer_edge(self, length, GAP_LINE, 0);
}
