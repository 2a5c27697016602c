// Messages for characters that a word processor, a keyboard layout or a code page has brought in.
#pragma once

#include "analysis/check/checker.h"

// For the character at the start of the range, which is part of no token.
void report_character(Checker *self, Range range);

bool is_curly_quote(uint32_t letter);

// Whether it is clear which characters a string literal has. If not, that is reported.
bool check_string_characters(Checker *self, const Node *literal);
