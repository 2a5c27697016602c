// Short words of a regular expression, found by a breadth-first search of its derivatives.
#pragma once

#include "analysis/eval/regex.h"

typedef struct {
    Array(Word) words; // shortest first
    bool complete;     // the search ended by itself: with no words, the language is empty
} Examples;

Examples regex_examples(RegexStore *store, Arena *arena, const Regex *self, uint32_t wanted,
                        size_t allowance);
