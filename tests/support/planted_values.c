// Random choices, and the values that are made of them.
#include "tests/support/planted_parts.h"

enum { LONGEST_MATCH = 10000 };

uint32_t planted_below(Planted *self, uint32_t bound) {
    Choices *choices = &self->choices;
    if (!choices->count) return random_below(&self->random, bound);
    uint64_t number = 0;
    for (uint64_t reach = 1; reach < bound && choices->count; reach <<= 8, choices->count--)
        number += reach * *choices->bytes++;
    return (uint32_t)(number % bound);
}

// A zero byte says no, so the fuzzer's plainest inputs give the plainest problems.
bool planted_one_in(Planted *self, uint32_t times) {
    return planted_below(self, times) == times - 1;
}

Random *planted_random(Planted *self) {
    if (self->choices.count) self->random = (Random){(uint64_t)planted_below(self, 256) << 32};
    return &self->random;
}

static Word some_word(Planted *self, uint32_t longest) {
    static const uint32_t rare[] = {'0', '1', '7', 'A', '0', '1', '7', 'A', 0, '"', LETTER_MAX};
    Word word = random_word(&self->arena, planted_random(self), 0, longest);
    for (size_t i = 0; i < word.length; i++)
        if (planted_one_in(self, 7))
            ((uint32_t *)word.letters)[i] = rare[planted_below(self, COUNT_OF(rare))];
    return word;
}

// From 5 to 30 digits. Some are all nines or end in zeros, which is where a length changes.
static Buffer some_digits(Planted *self) {
    Buffer digits = {.arena = &self->arena};
    uint32_t length = 5 + planted_below(self, 26), style = planted_below(self, 6);
    Random *random = planted_random(self);
    for (uint32_t i = 0; i < length; i++) {
        uint32_t digit = style == 4 ? 9 : style == 5 ? !i : random_below(random, 10);
        buffer_add_char(&digits, (char)('0' + digit));
    }
    return digits;
}

static Integer some_integer(Planted *self, uint32_t size) {
    static const int64_t notable[] = {9, 10, 17, '0', 'A', 'a', 'b', 100, 129, 513, LETTER_MAX};
    Integer number = integer_of(planted_below(self, size + 2));
    if (self->long_numerals && planted_one_in(self, 3)) {
        Buffer digits = some_digits(self);
        number = integer_parse(&self->arena, digits.items, digits.count, 10);
    } else if (planted_one_in(self, 12)) {
        number = integer_of(notable[planted_below(self, COUNT_OF(notable))]);
    }
    return planted_one_in(self, 8) ? integer_negate(number) : number;
}

Value planted_some_value(Planted *self, const Sort *sort, uint32_t size) {
    if (sort == &sort_bool) return value_bool(planted_below(self, 2));
    if (sort == &sort_int) return value_int(some_integer(self, size));
    if (sort == &sort_string && self->long_numerals && planted_one_in(self, 4))
        return value_string(word_from_ascii(&self->arena, some_digits(self).items));
    if (sort == &sort_string) return value_string(some_word(self, size));
    uint32_t count = planted_below(self, size + 1);
    Word *items = arena_new(&self->arena, Word, count);
    for (uint32_t i = 0; i < count; i++) items[i] = some_word(self, 2);
    return value_sequence((Sequence){items, count});
}

Value planted_long_value(Planted *self, const Sort *sort, uint32_t length) {
    Random *random = planted_random(self);
    if (sort == &sort_string)
        return value_string(random_word(&self->arena, random, length, length));
    Word *items = arena_new(&self->arena, Word, length);
    for (uint32_t i = 0; i < length; i++) items[i] = random_word(&self->arena, random, 0, 2);
    return value_sequence((Sequence){items, length});
}

// The ends of the range are the likeliest counts, since a miscount shows there.
static uint32_t some_rounds(Random *random, const Regex *loop) {
    uint32_t spare = loop->high == REGEX_UNBOUNDED ? 2 : loop->high - loop->low;
    uint32_t choice = random_below(random, 4);
    return loop->low + (choice < 2 ? 0 : choice == 2 ? spare : random_below(random, spare + 1));
}

static void add_match(Arena *arena, Random *random, const Regex *regex, Ids *letters) {
    for (; regex->kind == REGEX_CONCAT; regex = regex->args[1])
        add_match(arena, random, regex->args[0], letters);
    switch (regex->kind) {
    case REGEX_RANGE: {
        uint32_t letter = random_word(arena, random, 1, 1).letters[0];
        if (letter < regex->low || letter > regex->high || random_below(random, 2))
            letter = regex->low + random_below(random, regex->high - regex->low + 1);
        array_push(arena, letters, letter);
        break;
    }
    case REGEX_UNION:
    case REGEX_INTER:
        add_match(arena, random, regex->args[random_below(random, regex->count)], letters);
        break;
    case REGEX_LOOP:
        for (uint32_t i = some_rounds(random, regex); i > 0 && letters->count < LONGEST_MATCH; i--)
            add_match(arena, random, regex->args[0], letters);
        break;
    case REGEX_COMPLEMENT: {
        Word word = random_word(arena, random, 0, 2);
        for (size_t i = 0; i < word.length; i++) array_push(arena, letters, word.letters[i]);
        break;
    }
    case REGEX_NONE:
    case REGEX_EPSILON:
    case REGEX_CONCAT: break;
    }
}

Word planted_matching_word(Planted *self, const Regex *regex) {
    Ids letters = {0};
    add_match(&self->arena, planted_random(self), regex, &letters);
    return (Word){letters.items, letters.count};
}
