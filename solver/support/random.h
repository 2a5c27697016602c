// Random numbers that depend on nothing but their seed.
#pragma once

#include "analysis/base/hash.h"

typedef struct {
    uint64_t state;
} Random;

static inline uint32_t random_below(Random *self, uint32_t bound) {
    self->state += 0x9E3779B97F4A7C15U;
    return (uint32_t)(hash_mix(hash_mix(0, self->state), 0) % bound);
}
