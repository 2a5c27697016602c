#pragma once

#include <stdbool.h>
#include <stdint.h>

// Byte offsets into a text; `end` is past the last byte.
typedef struct {
    uint32_t start, end;
} Range;

static inline bool range_contains(Range self, Range inner) {
    return self.start <= inner.start && inner.end <= self.end;
}

static inline Range range_shift(Range self, uint32_t offset) {
    return (Range){self.start + offset, self.end + offset};
}
