#include "lsp/markup.h"

#include <string.h>

#include "analysis/describe/text.h"
#include "lsp/transport/wire.h"

static void separate(Markup *self) {
    if (self->text.count) buffer_add(&self->text, "\n\n");
}

// Longer than any run of backticks in the block, so that nothing in it can close it.
static void add_fence(Markup *self, const char *lines) {
    size_t length = 3;
    for (const char *run = strchr(lines, '`'); run; run = strchr(run, '`')) {
        size_t count = strspn(run, "`");
        if (count >= length) length = count + 1;
        run += count;
    }
    while (length--) buffer_add_char(&self->text, '`');
}

void markup_block(Markup *self, const char *lines) {
    separate(self);
    if (!self->markdown) {
        buffer_add(&self->text, lines);
        return;
    }
    add_fence(self, lines);
    buffer_format(&self->text, "text\n%s\n", lines);
    add_fence(self, lines);
}

void markup_paragraph(Markup *self, const char *prose) {
    separate(self);
    bool in_code = false;
    for (; *prose; prose++) {
        if (*prose == '`') in_code = !in_code;
        if (self->markdown && !in_code && strchr("\\*_[]<>&~", *prose))
            buffer_add_char(&self->text, '\\');
        buffer_add_char(&self->text, *prose);
    }
}

json_t *markup_json(const Markup *self) {
    return json_pack("{ss so}", "kind", self->markdown ? "markdown" : "plaintext", "value",
                     wire_string(buffer_text(&self->text)));
}

const char *markup_notice(Arena *arena, const char *text) {
    Buffer notice = {.arena = arena};
    for (const char *link; (link = strstr(text, "](")); text = link + 2) {
        describe_text(&notice, text, (size_t)(link - text));
        buffer_add(&notice, "]\\u{28}");
    }
    describe_text(&notice, text, strlen(text));
    return buffer_text(&notice);
}
