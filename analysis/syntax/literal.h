// The values of literal tokens.
#pragma once

#include "analysis/syntax/syntax.h"

int literal_digit(char byte); // its value in hexadecimal, or -1

// \u{d} with one to five digits, or \udddd. Returns its size, or 0 if there is none: any other
// backslash stands for itself.
uint32_t literal_escape(const char *at, const char *end, uint32_t *letter);

// `text` has its quotes. The result may hold code points past LETTER_MAX, if the text does.
Word literal_string(Arena *arena, Slice text);

// Whether the text is a numeral or a decimal, perhaps after a "-".
bool literal_is_number(Slice text);
// An OP_INTEGER or OP_DECIMAL.
const Term *literal_number(TermStore *store, Arena *scratch, Slice text);

// The value of a numeral, #x… or #b….
Integer literal_integer(Arena *arena, Slice text);
