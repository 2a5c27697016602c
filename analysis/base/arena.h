// Bump allocation for objects that die together. A zeroed Arena is ready for use.
#pragma once

#include <stddef.h>

typedef struct ArenaChunk ArenaChunk;

typedef struct {
    ArenaChunk *chunk;
    ArenaChunk *spare; // the last released chunk, kept so that mark and release do not thrash
    size_t used;       // within `chunk`
    size_t size;       // of all chunks in use
} Arena;

typedef struct {
    ArenaChunk *chunk;
    size_t used;
} ArenaMark;

void *arena_allocate(Arena *self, size_t size); // zeroed, aligned for pointers and 64-bit numbers
void *arena_copy(Arena *self, const void *data, size_t size);
char *arena_text(Arena *self, const char *text, size_t length); // adds the NUL
// The first `old_size` bytes are kept and the rest is not initialised.
void *arena_grow(Arena *self, void *block, size_t old_size, size_t size);

ArenaMark arena_mark(const Arena *self);
void arena_release(Arena *self, ArenaMark mark); // frees all that was allocated since the mark
void arena_free(Arena *self);

#define arena_new(self, Type, count) ((Type *)arena_allocate(self, sizeof(Type) * (size_t)(count)))
