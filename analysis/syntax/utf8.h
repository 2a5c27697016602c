#pragma once

#include <stddef.h>
#include <stdint.h>

// Reads the first character of a text that is not empty, and returns its size. A byte that is not
// UTF-8 is read alone, as Latin-1.
static inline uint32_t utf8_decode(const char *text, size_t length, uint32_t *letter) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    uint32_t size = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    *letter = bytes[0];
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4 || size > length) return 1;
    uint32_t value = bytes[0] & 0x7FU >> size;
    for (uint32_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80) return 1;
        value = value << 6 | (bytes[i] & 0x3F);
    }
    if (value < least[size] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) return 1;
    *letter = value;
    return size;
}
