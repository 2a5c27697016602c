// Growing text, always NUL-terminated. `Buffer buffer = {.arena = a}` is empty; with no arena it
// lives on the heap and ends with buffer_free.
#pragma once

#include <stdarg.h>

#include "analysis/base/array.h"

typedef struct {
    Arena *arena;
    char *items;
    uint32_t count, capacity;
} Buffer;

void buffer_append(Buffer *self, const char *text, size_t length);
void buffer_add(Buffer *self, const char *text);
void buffer_add_char(Buffer *self, char byte);
void buffer_format(Buffer *self, const char *format, ...) __attribute__((format(printf, 2, 3)));
void buffer_vformat(Buffer *self, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
void buffer_truncate(Buffer *self, size_t length);
const char *buffer_text(const Buffer *self); // never NULL
void buffer_free(Buffer *self);

char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
