#include "analysis/base/arena.h"

#include <string.h>

#include "analysis/base/memory.h"

#ifndef __has_feature            // Clang tells of its sanitizer by this, and GCC by the macro
#define __has_feature(feature) 0 // NOLINT(bugprone-reserved-identifier)
#endif

#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#include <sanitizer/asan_interface.h>
#define POISON(block, size) ASAN_POISON_MEMORY_REGION(block, size)
#define UNPOISON(block, size) ASAN_UNPOISON_MEMORY_REGION(block, size)
enum { RED_ZONE = 8 };
#else
#define POISON(block, size) ((void)0)
#define UNPOISON(block, size) ((void)0)
enum { RED_ZONE = 0 };
#endif

enum { ALIGNMENT = 8, SMALLEST_CHUNK = 512, LARGEST_CHUNK = 1 << 20 };

struct ArenaChunk {
    ArenaChunk *previous;
    size_t capacity;
    char data[];
};

static size_t padded(size_t size) {
    return (size + RED_ZONE + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
}

static void add_chunk(Arena *self, size_t needed) {
    ArenaChunk *chunk = self->spare;
    if (chunk && chunk->capacity >= needed) {
        self->spare = NULL;
    } else {
        size_t capacity = self->size < SMALLEST_CHUNK  ? SMALLEST_CHUNK
                          : self->size > LARGEST_CHUNK ? LARGEST_CHUNK
                                                       : self->size;
        if (capacity < needed) capacity = needed;
        chunk = memory_resize(NULL, sizeof(ArenaChunk) + capacity);
        chunk->capacity = capacity;
        POISON(chunk->data, capacity);
    }
    chunk->previous = self->chunk;
    self->chunk = chunk;
    self->used = 0;
    self->size += chunk->capacity;
}

static void *reserve(Arena *self, size_t size) {
    size_t needed = padded(size);
    if (needed < size) memory_exhausted();
    if (!self->chunk || self->chunk->capacity - self->used < needed) add_chunk(self, needed);
    void *block = self->chunk->data + self->used;
    self->used += needed;
    UNPOISON(block, size);
    return block;
}

void *arena_allocate(Arena *self, size_t size) {
    return memset(reserve(self, size), 0, size);
}

void *arena_copy(Arena *self, const void *data, size_t size) {
    void *block = reserve(self, size);
    return size ? memcpy(block, data, size) : block;
}

char *arena_text(Arena *self, const char *text, size_t length) {
    char *copy = reserve(self, length + 1);
    if (length) memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

void *arena_grow(Arena *self, void *block, size_t old_size, size_t size) {
    if (block && self->used >= padded(old_size)) {
        size_t start = self->used - padded(old_size);
        if (block == self->chunk->data + start && padded(size) <= self->chunk->capacity - start) {
            self->used = start + padded(size);
            UNPOISON(block, size);
            return block;
        }
    }
    void *grown = reserve(self, size);
    return block ? memcpy(grown, block, old_size) : grown;
}

ArenaMark arena_mark(const Arena *self) {
    return (ArenaMark){self->chunk, self->used};
}

void arena_release(Arena *self, ArenaMark mark) {
    while (self->chunk != mark.chunk) {
        ArenaChunk *chunk = self->chunk;
        self->chunk = chunk->previous;
        self->size -= chunk->capacity;
        POISON(chunk->data, chunk->capacity);
        memory_free(self->spare);
        self->spare = chunk;
    }
    self->used = mark.used;
    if (self->chunk) POISON(self->chunk->data + self->used, self->chunk->capacity - self->used);
}

void arena_free(Arena *self) {
    arena_release(self, (ArenaMark){0});
    memory_free(self->spare);
    *self = (Arena){0};
}
