#include "analysis/syntax/literal.h"

#include <string.h>

#include "analysis/syntax/utf8.h"

int literal_digit(char byte) {
    if (byte >= '0' && byte <= '9') return byte - '0';
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'f' ? (byte | 0x20) - 'a' + 10 : -1;
}

uint32_t literal_escape(const char *at, const char *end, uint32_t *letter) {
    if (end - at < 3 || at[0] != '\\' || at[1] != 'u') return 0;
    bool braces = at[2] == '{';
    const char *digits = at + 2 + braces, *next = digits;
    uint32_t value = 0;
    for (; next < end && next - digits < 4 + braces && literal_digit(*next) >= 0; next++)
        value = value * 16 + (uint32_t)literal_digit(*next);
    bool complete = braces ? next > digits && next < end && *next == '}' : next - digits == 4;
    if (!complete || value > LETTER_MAX) return 0;
    *letter = value;
    return (uint32_t)(next - at) + braces;
}

Word literal_string(Arena *arena, Slice text) {
    uint32_t *letters = arena_new(arena, uint32_t, text.length);
    size_t length = 0;
    for (const char *at = text.bytes + 1, *end = text.bytes + text.length - 1; at < end; length++) {
        uint32_t size = literal_escape(at, end, &letters[length]);
        if (!size) size = utf8_decode(at, (size_t)(end - at), &letters[length]) + (*at == '"');
        at += size;
    }
    return (Word){letters, length};
}

bool literal_is_number(Slice text) {
    uint32_t first = text.length && text.bytes[0] == '-', points = 0;
    for (uint32_t i = first; i < text.length; i++) {
        bool is_point = text.bytes[i] == '.' && i > first && points++ == 0;
        if (!is_point && (text.bytes[i] < '0' || text.bytes[i] > '9')) return false;
    }
    return text.length > first;
}

const Term *literal_number(TermStore *store, Arena *scratch, Slice text) {
    const char *point = memchr(text.bytes, '.', text.length);
    if (!point) return term_integer(store, integer_parse(scratch, text.bytes, text.length, 10));
    size_t whole = (size_t)(point - text.bytes), places = text.length - whole - 1;
    char *digits = arena_text(scratch, text.bytes, text.length);
    memmove(digits + whole, digits + whole + 1, places);
    const Term *numerator = term_integer(store, integer_parse(scratch, digits, whole + places, 10));
    memset(digits, '0', places + 1);
    digits[0] = '1';
    const Term *denominator = term_integer(store, integer_parse(scratch, digits, places + 1, 10));
    return term_make(store, OP_DECIMAL, &sort_real, TERMS(numerator, denominator));
}

Integer literal_integer(Arena *arena, Slice text) {
    if (text.bytes[0] != '#') return integer_parse(arena, text.bytes, text.length, 10);
    return integer_parse(arena, text.bytes + 2, text.length - 2, text.bytes[1] == 'x' ? 16 : 2);
}
