// Numbers distinct byte strings 0, 1, 2, … and keeps a copy of each in an arena.
// `Interner interner = {.arena = a}` is empty.
#pragma once

#include "analysis/base/array.h"

typedef struct {
    const void *data; // followed by a NUL byte
    uint32_t size, hash;
} Interned;

typedef struct {
    Arena *arena;
    Array(Interned) keys;
    uint32_t *slots;
    uint32_t capacity;
} Interner;

#define INTERNER_ABSENT UINT32_MAX

uint32_t interner_add(Interner *self, const void *data, size_t size);
uint32_t interner_find(const Interner *self, const void *data, size_t size);

const void *interner_key(const Interner *self, uint32_t number);

// For keys that are lists of numbers. The returned view must not be changed.
uint32_t interner_add_ids(Interner *self, const Ids *ids);
Ids interner_ids(const Interner *self, uint32_t number);
