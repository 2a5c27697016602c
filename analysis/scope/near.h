// Picks, among names that are offered one by one, the one that was most likely meant.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *wanted;
    size_t length;
    const char *best; // NULL while none is near enough
    uint32_t bound;   // a better name costs less than this
} Near;

Near near_new(const char *wanted);
void near_offer(Near *self, const char *name); // the first wins among equals
