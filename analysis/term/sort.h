// Sorts are interned: two are equal exactly when their addresses are.
#pragma once

#include "analysis/base/buffer.h"

typedef struct Sort Sort;
struct Sort {
    const char *name;
    uint32_t count;
    const Sort *const *args;
};

extern const Sort sort_bool, sort_int, sort_real, sort_string, sort_regex;
extern const Sort sort_sequence; // (Seq String)
extern const Sort sort_error;    // fits everywhere, so that one mistake is reported once

void sort_print(Buffer *out, const Sort *self);
