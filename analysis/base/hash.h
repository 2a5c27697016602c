#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

static inline uint64_t hash_mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

static inline uint64_t hash_bytes(uint64_t hash, const void *data, size_t size) {
    const unsigned char *bytes = data;
    uint64_t block = size;
    hash = hash_mix(hash, block);
    for (; size >= sizeof block; size -= sizeof block, bytes += sizeof block) {
        memcpy(&block, bytes, sizeof block);
        hash = hash_mix(hash, block);
    }
    for (block = 0; size > 0; size--) block = block << 8 | bytes[size - 1];
    return hash_mix(hash_mix(hash, block), 1);
}
