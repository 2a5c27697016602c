// Union-find over 0 … count - 1. The least member of a class leads it.
#pragma once

#include <stdint.h>

#include "analysis/base/arena.h"

static inline uint32_t *partition_new(Arena *arena, uint32_t count) {
    uint32_t *leaders = arena_new(arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) leaders[i] = i;
    return leaders;
}

static inline uint32_t partition_find(uint32_t *leaders, uint32_t member) {
    for (; leaders[member] != member; member = leaders[member])
        leaders[member] = leaders[leaders[member]];
    return member;
}

static inline void partition_join(uint32_t *leaders, uint32_t a, uint32_t b) {
    a = partition_find(leaders, a);
    b = partition_find(leaders, b);
    leaders[a < b ? b : a] = a < b ? a : b;
}
