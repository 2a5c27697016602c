// Small words, random regexes, and the runs of automata, for tests that compare with the evaluator.
#pragma once

#include "analysis/eval/evaluator.h"
#include "solver/automata/sample.h"

enum { TEST_REGISTERS = 4 };

typedef struct {
    int64_t values[TEST_REGISTERS];
} Registers;

typedef Array(Registers) Runs;
typedef Array(Value) Values;

// All strings over "ab," or all sequences of such strings, whose encodings have up to `length`
// letters.
Values small_values(Arena *arena, bool sequence, size_t length);

Word random_word(Arena *arena, Random *random, uint32_t shortest, uint32_t longest);
const Term *random_regex(TermStore *store, Random *random, int depth);

// The distinct register values of the accepting runs. The automaton has no silent edges.
Runs automaton_runs(Workspace *work, const Automaton *self, Word word);
bool runs_have(const Runs *self, Registers wanted);
