// The option table. Its rows are in options.def.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
#define SWITCH(name, ...) uint32_t name;
#define SHARE SWITCH
#define NUMBER SWITCH
#include "solver/support/options.def"
#undef SWITCH
#undef SHARE
#undef NUMBER
} Tuning;

typedef struct {
    const char *name; // as in Tuning, which has `_` where users write `-`
    size_t offset;
    enum { TUNING_SWITCH, TUNING_SHARE, TUNING_NUMBER } kind;
    uint32_t preset, least, most;
    const char *help;
} TuningOption;

const TuningOption *tuning_option(size_t index);                  // NULL past the last
const TuningOption *tuning_find(const char *name, size_t length); // NULL if there is none

static inline uint32_t *tuning_value(Tuning *self, size_t offset) {
    return (uint32_t *)((char *)self + offset);
}

Tuning tuning_default(void);

// Draws every option at random. Thresholds mostly come out near their least values, so that small
// problems reach the code that only large ones reach by default.
Tuning tuning_scrambled(uint64_t seed);
