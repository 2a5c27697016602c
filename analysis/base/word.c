#include "analysis/base/word.h"

#include <string.h>

enum { SHORT_PATTERN = 16 };

Word word_from_ascii(Arena *arena, const char *text) {
    size_t length = strlen(text);
    uint32_t *letters = arena_new(arena, uint32_t, length);
    for (size_t i = 0; i < length; i++) letters[i] = (unsigned char)text[i];
    return (Word){letters, length};
}

Word word_copy(Arena *arena, Word self) {
    return (Word){arena_copy(arena, self.letters, self.length * sizeof(uint32_t)), self.length};
}

static uint32_t *put(uint32_t *to, Word word) {
    if (word.length) memcpy(to, word.letters, word.length * sizeof *to);
    return to + word.length;
}

Word word_join(Arena *arena, const Word *words, size_t count, Word separator) {
    size_t length = 0;
    for (size_t i = 0; i < count; i++) length += words[i].length + (i ? separator.length : 0);
    uint32_t *letters = arena_grow(arena, NULL, 0, length * sizeof *letters), *end = letters;
    for (size_t i = 0; i < count; i++) end = put(i ? put(end, separator) : end, words[i]);
    return (Word){letters, length};
}

Word word_slice(Word self, size_t start, size_t length) {
    if (start >= self.length) return (Word){0};
    size_t rest = self.length - start;
    return (Word){self.letters + start, length < rest ? length : rest};
}

bool word_equal(Word a, Word b) {
    return a.length == b.length &&
           (!a.length || memcmp(a.letters, b.letters, a.length * sizeof(uint32_t)) == 0);
}

int word_compare(Word a, Word b) {
    for (size_t i = 0; i < a.length && i < b.length; i++)
        if (a.letters[i] != b.letters[i]) return a.letters[i] < b.letters[i] ? -1 : 1;
    return (a.length > b.length) - (a.length < b.length);
}

// Knuth, Morris and Pratt: linear where comparing at each position would be quadratic.
static size_t find_long(Word self, Word pattern, size_t from) {
    size_t *border = memory_allocate(pattern.length * sizeof *border), matched = 0;
    for (size_t i = 1; i < pattern.length; i++) {
        while (matched && pattern.letters[i] != pattern.letters[matched])
            matched = border[matched - 1];
        border[i] = matched += pattern.letters[i] == pattern.letters[matched];
    }
    for (matched = 0; from < self.length && matched < pattern.length; from++) {
        while (matched && self.letters[from] != pattern.letters[matched])
            matched = border[matched - 1];
        matched += self.letters[from] == pattern.letters[matched];
    }
    memory_free(border);
    return matched == pattern.length ? from - matched : WORD_ABSENT;
}

size_t word_find(Word self, Word pattern, size_t from) {
    if (from > self.length || pattern.length > self.length - from) return WORD_ABSENT;
    if (pattern.length > SHORT_PATTERN) return find_long(self, pattern, from);
    for (; from + pattern.length <= self.length; from++) {
        size_t i = 0;
        while (i < pattern.length && self.letters[from + i] == pattern.letters[i]) i++;
        if (i == pattern.length) return from;
    }
    return WORD_ABSENT;
}

void word_print_letters(Buffer *out, Word self) {
    for (size_t i = 0; i < self.length; i++) {
        uint32_t letter = self.letters[i];
        if (letter == '"')
            buffer_add(out, "\"\"");
        else if (letter >= ' ' && letter <= '~' && letter != '\\')
            buffer_add_char(out, (char)letter);
        else
            buffer_format(out, "\\u{%x}", letter);
    }
}

void word_print(Buffer *out, Word self) {
    buffer_add_char(out, '"');
    word_print_letters(out, self);
    buffer_add_char(out, '"');
}

static const uint32_t ranked_letters[LETTER_RANKS][2] = {{'a', 'z'}, {'0', '9'}, {'A', 'Z'},
                                                         {'#', '~'}, {' ', '"'}, {0, UINT32_MAX}};

uint32_t letter_rank(uint32_t letter) {
    uint32_t rank = 0;
    while (letter < ranked_letters[rank][0] || letter > ranked_letters[rank][1]) rank++;
    return rank;
}

uint32_t letter_choose(uint32_t low, uint32_t high) {
    uint32_t rank = 0;
    while (high < ranked_letters[rank][0] || low > ranked_letters[rank][1]) rank++;
    return low > ranked_letters[rank][0] ? low : ranked_letters[rank][0];
}
