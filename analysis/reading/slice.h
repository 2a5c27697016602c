#pragma once

#include <string.h>

#include "analysis/syntax/syntax.h"

static inline bool slice_equals(Slice a, Slice b) {
    return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}

static inline Slice slice_of(const char *text) {
    return (Slice){text, (uint32_t)strlen(text)};
}
