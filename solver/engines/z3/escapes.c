#include "solver/engines/z3/escapes.h"

#include <string.h>

#include "solver/engines/z3/faults.h"

enum { AS_LETTER = 1, AS_TEXT = 2, MOST_DIGITS = 5 };

typedef struct {
    uint32_t letter;
    size_t length; // 0 if there is no escape
} Escape;

static bool is_printable(uint32_t letter) {
    return letter >= ' ' && letter <= '~';
}

// The escape at `start`, if it is one that Z3 would write: in lower case, with no leading zero, and
// for a letter that needs it.
static Escape escape_at(Word text, size_t start) {
    const uint32_t *at = text.letters + start, *end = text.letters + text.length;
    if (end - at < (ptrdiff_t)strlen("\\u{0}") || at[0] != '\\' || at[1] != 'u' || at[2] != '{' ||
        (at[3] == '0' && at[4] != '}'))
        return (Escape){0};
    const uint32_t *digits = at + 3, *next = digits;
    uint32_t letter = 0;
    for (; next < end && next < digits + MOST_DIGITS; next++) {
        bool is_digit = *next >= '0' && *next <= '9';
        if (!is_digit && (*next < 'a' || *next > 'f')) break;
        letter = 16 * letter + (is_digit ? *next - '0' : *next - 'a' + 10);
    }
    if (next == digits || next == end || *next != '}' || letter > LETTER_MAX) return (Escape){0};
    next++;
    bool is_needed = !is_printable(letter) || (letter == '\\' && next < end && *next == 'u');
    return is_needed ? (Escape){letter, (size_t)(next - at)} : (Escape){0};
}

void escapes_note(Escapes *self, Word literal) {
    for (size_t i = 0; i < literal.length; i++) {
        uint32_t letter = literal.letters[i];
        self->has_backslash |= letter == '\\';
        self->has_brace |= letter == '{';
        if (!is_printable(letter)) map_slot(&self->seen, letter)->number |= AS_LETTER;
        Escape escape = escape_at(literal, i);
        if (escape.length) map_slot(&self->seen, escape.letter)->number |= AS_TEXT;
    }
}

// Whether the escape of the letter stands for that letter, and not for its own text.
static bool means_letter(const Escapes *self, uint32_t letter, Certainty *certainty) {
    if (!self->has_backslash || !self->has_brace || !fault_is_present(FAULT_BARE_BACKSLASH))
        return true;
    const MapValue *entry = map_find(&self->seen, letter);
    uint64_t seen = entry ? entry->number : 0;
    Certainty own = seen == (AS_LETTER | AS_TEXT) ? CERTAINTY_AMBIGUOUS
                    : seen                        ? CERTAINTY_SURE
                                                  : CERTAINTY_LIKELY;
    if (own > *certainty) *certainty = own;
    return !(seen & AS_TEXT);
}

Word escapes_read(const Escapes *self, Arena *arena, Slice quoted, Certainty *certainty) {
    uint32_t *letters = arena_new(arena, uint32_t, quoted.length);
    Word text = {letters, 0};
    for (size_t i = 1; i + 1 < quoted.length; i += quoted.bytes[i] == '"' ? 2 : 1)
        letters[text.length++] = (unsigned char)quoted.bytes[i];
    size_t length = 0;
    for (size_t i = 0; i < text.length;) {
        Escape escape = escape_at(text, i);
        if (!escape.length || !means_letter(self, escape.letter, certainty))
            escape = (Escape){letters[i], 1};
        letters[length++] = escape.letter;
        i += escape.length;
    }
    return (Word){letters, length};
}
