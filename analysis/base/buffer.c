#include "analysis/base/buffer.h"

#include <stdio.h>
#include <string.h>

static char *extend(Buffer *self, size_t length) {
    array_reserve(self->arena, self, self->count + length + 1);
    char *start = self->items + self->count;
    self->count += (uint32_t)length;
    self->items[self->count] = '\0';
    return start;
}

void buffer_append(Buffer *self, const char *text, size_t length) {
    if (length) memcpy(extend(self, length), text, length);
}

void buffer_add(Buffer *self, const char *text) {
    buffer_append(self, text, strlen(text));
}

void buffer_add_char(Buffer *self, char byte) {
    *extend(self, 1) = byte;
}

void buffer_vformat(Buffer *self, const char *format, va_list arguments) {
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    if (length >= 0) vsnprintf(extend(self, (size_t)length), (size_t)length + 1, format, arguments);
}

void buffer_format(Buffer *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(self, format, arguments);
    va_end(arguments);
}

void buffer_truncate(Buffer *self, size_t length) {
    if (length >= self->count) return;
    self->count = (uint32_t)length;
    self->items[length] = '\0';
}

const char *buffer_text(const Buffer *self) {
    return self->items ? self->items : "";
}

void buffer_free(Buffer *self) {
    if (!self->arena) memory_free(self->items);
    *self = (Buffer){.arena = self->arena};
}

char *arena_format(Arena *arena, const char *format, ...) {
    Buffer buffer = {.arena = arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&buffer, format, arguments);
    va_end(arguments);
    return buffer.items;
}
