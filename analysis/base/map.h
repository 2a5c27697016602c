// A hash map from 64-bit keys (any but UINT64_MAX) to pointers or numbers. `Map map = {.arena = a}`
// is empty; with no arena it lives on the heap and ends with map_free.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "analysis/base/arena.h"

typedef union {
    void *pointer;
    uint64_t number;
} MapValue;

typedef struct {
    Arena *arena;
    struct MapEntry *entries;
    uint32_t count, capacity;
} Map;

// Both results are valid until the next insertion.
MapValue *map_find(const Map *self, uint64_t key); // NULL if absent
MapValue *map_slot(Map *self, uint64_t key);       // inserts a zero if absent

void *map_get(const Map *self, uint64_t key); // NULL if absent
void map_put(Map *self, uint64_t key, const void *pointer);
bool map_add(Map *self, uint64_t key); // as a set: whether the key is new
void map_free(Map *self);

static inline uint64_t map_pair(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}
