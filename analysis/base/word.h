// An SMT-LIB string: an immutable run of code points, passed by value.
#pragma once

#include <stdbool.h>

#include "analysis/base/buffer.h"

enum {
    LETTER_MAX = 0x2FFFF,
    LETTER_DAGGER = 0x30000, // the separator of encoded sequences; no string contains it
};

typedef struct {
    const uint32_t *letters;
    size_t length;
} Word;

#define WORD_ABSENT SIZE_MAX

Word word_from_ascii(Arena *arena, const char *text);
Word word_copy(Arena *arena, Word self);
Word word_join(Arena *arena, const Word *words, size_t count, Word separator);
Word word_slice(Word self, size_t start, size_t length); // stops at the end
bool word_equal(Word a, Word b);
int word_compare(Word a, Word b);
size_t word_find(Word self, Word pattern, size_t from); // or WORD_ABSENT

// Writes a quoted SMT-LIB literal, all in printable ASCII.
void word_print(Buffer *out, Word self);
// The same without the quotes.
void word_print_letters(Buffer *out, Word self);

// How well a letter reads in a model or an example: 0 is best.
enum { LETTER_RANKS = 6 };
uint32_t letter_rank(uint32_t letter);
uint32_t letter_choose(uint32_t low, uint32_t high); // the first of the best rank
