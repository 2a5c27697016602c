// Simplifies terms to the normal form that the search works on:
//
//   formulas   not, and, or, ite, = of formulas, and atoms
//   integers   sums of multiples of leaves; atoms are (<= sum constant) and (= sum constant)
//   words      the operators of the encoding, without at, and with concatenations flattened
//
// Here seq.nth gives "" out of range: lowering has dealt with the other readings.
// The make_ functions take operands in normal form, and give a normal form.
#pragma once

#include "analysis/eval/evaluator.h"
#include "solver/automata/workspace.h"

typedef struct {
    Workspace *work;
    TermStore *store;
    Arena *arena;      // for the tables below
    Evaluator *ground; // its model is empty
    Map images;        // by term id; a variable that is entered here is substituted
    Map truths;        // of the formulas assumed
    Map bounds;        // of the sums in those formulas
    Map intervals, lengths, comparisons;
    uint32_t depth;
} Rewriter;

// Rules that recurse give up at this depth, and lists past this length are not flattened.
enum { REWRITE_DEPTH = 400, REWRITE_WIDTH = 256 };

Rewriter rewriter_new(Workspace *work, TermStore *store, Arena *arena, Evaluator *ground);
const Term *rewrite(Rewriter *self, const Term *term);
const Term *rewrite_top(Rewriter *self, const Term *term); // its operands are in normal form
void rewriter_assume(Rewriter *self, const Term *formula); // for all that is rewritten later

// The term as it stands, or its value if it is ground or assumed.
const Term *make_plain(Rewriter *self, Op op, const Sort *sort, const Term *const *args,
                       size_t count);
const Regex *rewriter_regex(Rewriter *self, const Term *term);    // NULL unless ground
bool rewriter_word(Rewriter *self, const Term *term, Word *word); // its encoding, if ground

static inline bool term_is_ground(const Term *term) {
    return !(term->flags & TERM_HAS_VARIABLE);
}

// boolean.c
const Term *make_bool(Rewriter *self, bool truth);
const Term *make_not(Rewriter *self, const Term *formula);
const Term *make_and(Rewriter *self, const Term *const *args, size_t count);
const Term *make_or(Rewriter *self, const Term *const *args, size_t count);
const Term *make_implies(Rewriter *self, const Term *premise, const Term *conclusion);
const Term *make_ite(Rewriter *self, const Term *condition, const Term *then,
                     const Term *otherwise);
const Term *make_equal(Rewriter *self, const Term *a, const Term *b);
const Term *rewrite_boolean(Rewriter *self, const Term *term); // NULL if not its operator

// cases.c: `op` is = or <=. NULL unless `ite` is one with a simple arm.
const Term *compare_cases(Rewriter *self, Op op, const Term *ite, const Term *constant);

// linear.c
const Term *make_number(Rewriter *self, int64_t number);
const Term *make_add(Rewriter *self, const Term *const *args, size_t count);
const Term *make_subtract(Rewriter *self, const Term *a, const Term *b);
const Term *make_scaled(Rewriter *self, const Term *term, Integer factor);
const Term *make_at_most(Rewriter *self, const Term *a, const Term *b);
const Term *make_below(Rewriter *self, const Term *a, const Term *b);
const Term *make_equal_integers(Rewriter *self, const Term *a, const Term *b);
const Term *make_in_range(Rewriter *self, const Term *index, const Term *length); // 0 <= i < n
bool known_at_most(Rewriter *self, const Term *a, const Term *b);
bool known_below(Rewriter *self, const Term *a, const Term *b);
// If the equation gives the variable's value, that value.
const Term *solve_for_variable(Rewriter *self, const Term *equation, const Map *excluded,
                               const Term **variable);
const Term *rewrite_integer(Rewriter *self, const Term *term);

// interval.c: bounds of an integer term, with INT64_MIN and INT64_MAX for none.
typedef struct {
    int64_t low, high;
} Interval;

Interval interval_meet(Interval a, Interval b);
Interval interval_of(Rewriter *self, const Term *term);
void interval_assume(Rewriter *self, const Term *atom, bool truth);

// length.c
const Term *make_length(Rewriter *self, const Term *word);
// What the length of a window equals, in terms of its operands; else NULL.
const Term *length_definition(Rewriter *self, const Term *word);

// words.c: what strings and sequences share
const Term *make_empty(Rewriter *self, const Sort *sort);
const Term *make_concat(Rewriter *self, const Sort *sort, const Term *const *args, size_t count);
const Term *make_window(Rewriter *self, const Term *word, const Term *start, const Term *count);
const Term *make_update(Rewriter *self, const Term *word, const Term *index,
                        const Term *patch); // by windows
const Term *make_equal_words(Rewriter *self, const Term *a, const Term *b);
bool is_concat(const Term *term);
bool is_word_equation(const Term *formula); // with no ground side

// strings.c, sequences.c
const Term *make_code(Rewriter *self, const Term *string);
const Term *rewrite_string(Rewriter *self, const Term *term);
const Term *rewrite_sequence(Rewriter *self, const Term *term);
