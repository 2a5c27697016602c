#include "lsp/transport/framer.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static const char LENGTH_FIELD[] = "Content-Length:";
static const char TYPE_FIELD[] = "Content-Type:";
static const char CHARSET[] = "charset=";

enum { KEPT_CAPACITY = 1 << 20 };

void framer_feed(Framer *self, const char *bytes, size_t count) {
    buffer_append(&self->bytes, bytes, count);
}

void framer_free(Framer *self) {
    buffer_free(&self->bytes);
    *self = (Framer){0};
}

static bool starts_with(const char *text, const char *end, const char *word) {
    size_t length = strlen(word);
    return (size_t)(end - text) >= length && strncasecmp(text, word, length) == 0;
}

static const char *find(const char *text, const char *end, const char *word) {
    for (; text < end; text++)
        if (starts_with(text, end, word)) return text;
    return NULL;
}

// The functions that read a header line return what is wrong with it, or NULL.

static const char *read_length(Framer *self, const char *text, const char *end) {
    while (text < end && isblank((unsigned char)*text)) text++;
    const char *digits = text;
    uint64_t length = 0;
    for (; text < end && isdigit((unsigned char)*text); text++) {
        length = length * 10 + (uint64_t)(*text - '0');
        if (length > FRAMER_MAX_BODY) return "the message is longer than 512 MiB";
    }
    if (text == digits || text != end) return "Content-Length is not a number";
    self->length = length;
    self->has_length = true;
    return NULL;
}

static const char *read_type(const char *text, const char *end) {
    const char *charset = find(text, end, CHARSET);
    if (!charset || find(charset, end, "utf-8") || find(charset, end, "utf8")) return NULL;
    return "the only charset is utf-8";
}

static const char *read_line(Framer *self, const char *text, const char *end) {
    while (end > text && isspace((unsigned char)end[-1])) end--;
    if (text == end) {
        if (self->state == FRAMER_BETWEEN) return NULL;
        self->state = FRAMER_IN_BODY;
        return self->has_length ? NULL : "the header has no Content-Length";
    }
    self->state = FRAMER_IN_HEADER;
    if (starts_with(text, end, LENGTH_FIELD))
        return read_length(self, text + strlen(LENGTH_FIELD), end);
    if (starts_with(text, end, TYPE_FIELD)) return read_type(text, end);
    const char *name = text;
    while (text < end && (isalnum((unsigned char)*text) || *text == '-')) text++;
    return text > name && text < end && *text == ':' ? NULL : "a header line is not `Name: value`";
}

// The search for the next header starts within the bad line: a body that was longer than its
// header said leaves its tail in front of the next "Content-Length:".
static Frame lose(Framer *self, const char *problem) {
    self->state = FRAMER_LOST;
    self->has_length = false;
    self->start++;
    return (Frame){FRAME_FAULT, problem, strlen(problem)};
}

static bool recover(Framer *self) {
    const char *text = buffer_text(&self->bytes);
    const char *field = find(text + self->start, text + self->bytes.count, LENGTH_FIELD);
    if (field) {
        self->start = (size_t)(field - text);
        self->state = FRAMER_BETWEEN;
    } else if (self->bytes.count - self->start > sizeof LENGTH_FIELD) {
        self->start = self->bytes.count - sizeof LENGTH_FIELD; // the name may be arriving
    }
    return field != NULL;
}

// Drops what is consumed, and with it the room that a large message needed.
static Frame await_more(Framer *self) {
    if (self->start > 0) {
        size_t rest = self->bytes.count - self->start;
        memmove(self->bytes.items, self->bytes.items + self->start, rest);
        buffer_truncate(&self->bytes, rest);
        self->start = 0;
    }
    if (self->bytes.count == 0 && self->bytes.capacity > KEPT_CAPACITY) buffer_free(&self->bytes);
    return (Frame){.kind = FRAME_INCOMPLETE};
}

Frame framer_next(Framer *self) {
    if (self->state == FRAMER_LOST && !recover(self)) return await_more(self);
    for (;;) {
        const char *text = buffer_text(&self->bytes) + self->start;
        size_t available = self->bytes.count - self->start;
        if (self->state == FRAMER_IN_BODY) {
            if (available < self->length) return await_more(self);
            self->start += self->length;
            self->state = FRAMER_BETWEEN;
            self->has_length = false;
            return (Frame){FRAME_MESSAGE, text, self->length};
        }
        bool long_line = available >= FRAMER_MAX_HEADER_LINE;
        const char *end = memchr(text, '\n', long_line ? FRAMER_MAX_HEADER_LINE : available);
        if (!end) return long_line ? lose(self, "a header line is too long") : await_more(self);
        const char *problem = read_line(self, text, end);
        if (problem) return lose(self, problem);
        self->start += (size_t)(end - text) + 1;
    }
}
