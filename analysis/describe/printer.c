#include "analysis/describe/printer.h"

#include <string.h>

#include "analysis/describe/text.h"

enum {
    DEEPEST = 200,
    LONGEST_TOKEN = 32,
    STEPS_PER_BYTE = 8,
    BITS_PER_DIGIT = 4,
    LARGEST_LIMIT = 1 << 28
};

Printer printer_new(Buffer *out, size_t limit) {
    if (limit > LARGEST_LIMIT) limit = LARGEST_LIMIT;
    return (Printer){.out = out, .end = out->count + limit, .steps = STEPS_PER_BYTE * limit};
}

static void fill(Printer *self) {
    if (!self->full) buffer_add(self->out, "…");
    self->full = true;
}

static bool has_room(Printer *self) {
    if (self->out->count >= self->end || self->steps == 0) fill(self);
    return !self->full;
}

void printer_add(Printer *self, const char *text) {
    if (!*text || !has_room(self)) return;
    size_t length = strnlen(text, self->end - self->out->count + LONGEST_TOKEN);
    bool cut = text[length];
    while (length && (text[length] & 0xC0) == 0x80) length--;
    describe_text(self->out, text, length);
    if (cut) fill(self);
}

void printer_name(Printer *self, const char *name) {
    if (has_room(self)) describe_name(self->out, name);
}

void printer_integer(Printer *self, Integer value) {
    if (!has_room(self)) return;
    if (value.big && integer_bits(value) / BITS_PER_DIGIT > self->end - self->out->count)
        fill(self);
    else
        integer_print(self->out, value);
}

void printer_sort(Printer *self, const Sort *sort) {
    if (!has_room(self)) return;
    Buffer text = {0};
    sort_print_within(&text, sort, self->end - self->out->count);
    printer_add(self, buffer_text(&text));
    buffer_free(&text);
}

void printer_letters(Printer *self, Word word) {
    for (size_t i = 0; i < word.length && has_room(self); i++)
        word_print_letters(self->out, word_slice(word, i, 1));
}

void printer_word(Printer *self, Word word) {
    printer_add(self, "\"");
    printer_letters(self, word);
    printer_add(self, "\"");
}

bool printer_enter(Printer *self) {
    if (!has_room(self)) return false;
    self->steps--;
    if (self->depth == DEEPEST) {
        printer_add(self, "…");
        return false;
    }
    self->depth++;
    return true;
}

void printer_leave(Printer *self) {
    self->depth--;
}
