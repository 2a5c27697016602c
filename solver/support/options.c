#include "solver/support/options.h"

#include <string.h>

#include "analysis/base/array.h"
#include "solver/support/random.h"

enum { MOST = INT32_MAX, LARGEST_SHARE = 1000 };

static const TuningOption options[] = {
#define ROW(name, ...) {#name, offsetof(Tuning, name), __VA_ARGS__},
#define SWITCH(name, help) ROW(name, TUNING_SWITCH, 1, 0, 1, help)
#define SHARE(name, preset, help) ROW(name, TUNING_SHARE, preset, 0, LARGEST_SHARE, help)
#define NUMBER(name, ...) ROW(name, TUNING_NUMBER, __VA_ARGS__)
#include "solver/support/options.def"
};

const TuningOption *tuning_option(size_t index) {
    return index < COUNT_OF(options) ? &options[index] : NULL;
}

static bool is_named(const TuningOption *option, const char *name, size_t length) {
    if (strlen(option->name) != length) return false;
    for (size_t i = 0; i < length; i++)
        if ((name[i] == '-' ? '_' : name[i]) != option->name[i]) return false;
    return true;
}

const TuningOption *tuning_find(const char *name, size_t length) {
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (is_named(&options[i], name, length)) return &options[i];
    return NULL;
}

Tuning tuning_default(void) {
    Tuning self;
    for (size_t i = 0; i < COUNT_OF(options); i++)
        *tuning_value(&self, options[i].offset) = options[i].preset;
    return self;
}

// Up to `most`, with each number of binary digits as likely as any other.
static uint32_t draw_magnitude(Random *random, uint32_t most) {
    uint32_t digits = 0;
    while (digits < 31 && most >> digits) digits++;
    uint32_t drawn = random_below(random, 1U << random_below(random, digits + 1));
    return drawn < most ? drawn : most;
}

static uint32_t draw(Random *random, const TuningOption *option) {
    enum { NEAR = 15 };
    uint32_t quarter = random_below(random, 4), span = option->preset - option->least;
    switch (option->kind) {
    case TUNING_SWITCH: return quarter != 0;
    case TUNING_SHARE:
        return quarter || random_below(random, 2) ? 1 + draw_magnitude(random, 4 * NEAR) : 0;
    case TUNING_NUMBER: break;
    }
    if (quarter == 0) return option->preset;
    return option->least + draw_magnitude(random, quarter == 1 ? span : NEAR);
}

Tuning tuning_scrambled(uint64_t seed) {
    Random random = {seed};
    Tuning self;
    for (size_t i = 0; i < COUNT_OF(options); i++)
        *tuning_value(&self, options[i].offset) = draw(&random, &options[i]);
    return self;
}
