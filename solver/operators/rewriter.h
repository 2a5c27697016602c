// Simplifies terms to the normal form that the engines work on:
//
//   formulas   not, and, or, ite, = of formulas, and atoms
//   integers   sums of multiples of leaves; atoms are (<= sum constant) and (= sum constant)
//   words      the operators of the encoding, without at, and with concatenations flattened
//   regexes    a ground one stays as it was written, so no rule may look inside it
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

Rewriter rewriter_new(Workspace *work, TermStore *store, Arena *arena, Evaluator *ground);
const Term *rewrite(Rewriter *self, const Term *term);
const Term *rewrite_top(Rewriter *self, const Term *term); // its operands are in normal form
void rewriter_assume(Rewriter *self, const Term *formula); // for all that is rewritten later

// The term as it stands, or its value if it is ground or assumed.
const Term *make_plain(Rewriter *self, Op op, const Sort *sort, const Term *const *args,
                       size_t count);
const Term *rewriter_fold(Rewriter *self, const Term *term);      // its literal, or NULL
const Regex *rewriter_regex(Rewriter *self, const Term *term);    // NULL unless ground
bool rewriter_word(Rewriter *self, const Term *term, Word *word); // its encoding, if ground

// normal_form.c: a subterm that is ill-sorted or not in normal form, or NULL.
const Term *normal_form_violation(Rewriter *self, const Term *term);

static inline bool term_is_ground(const Term *term) {
    return !(term->flags & TERM_HAS_VARIABLE);
}

static inline bool rewriter_may_recurse(const Rewriter *self) {
    return self->depth < self->work->options.rewrite_depth;
}

// Whether the term has too many operands to be flattened into another, or taken apart.
static inline bool rewriter_is_wide(const Rewriter *self, const Term *term) {
    return term->count > self->work->options.rewrite_width;
}

// boolean.c
const Term *make_bool(Rewriter *self, bool truth);
const Term *make_not(Rewriter *self, const Term *formula);
const Term *make_and(Rewriter *self, const Term *const *args, size_t count);
const Term *make_or(Rewriter *self, const Term *const *args, size_t count);
const Term *make_implies(Rewriter *self, const Term *premise, const Term *conclusion);

// ite.c
const Term *make_ite(Rewriter *self, const Term *condition, const Term *then,
                     const Term *otherwise);
// `op` is = or <=. NULL unless `ite` is one with a simple arm.
const Term *compare_cases(Rewriter *self, Op op, const Term *ite, const Term *constant);
// Where an operand that has to be ground is an `ite`, applies the operator in each arm; else NULL.
const Term *lift_cases(Rewriter *self, const Term *term);

// equal.c
const Term *make_equal(Rewriter *self, const Term *a, const Term *b);
bool is_word_equation(const Term *formula); // with no ground side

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

static inline bool is_number_within(const Term *term, int64_t least, int64_t most) {
    return term->op == OP_INTEGER && term->integer.small >= least && term->integer.small <= most;
}

// interval.c: bounds of an integer term, with INT64_MIN and INT64_MAX for none.
typedef struct {
    int64_t low, high;
} Interval;

#define INTERVAL_ALL ((Interval){INT64_MIN, INT64_MAX})

Interval interval_clamped(int64_t low, int64_t high); // drops a bound that could overflow
Interval interval_meet(Interval a, Interval b);
Interval interval_plus(Interval a, Interval b);
Interval interval_times(Interval range, Integer factor);
Interval interval_of(Rewriter *self, const Term *term);
Interval interval_of_regex(const Regex *regex); // of the lengths of its words
void interval_assume(Rewriter *self, const Term *atom, bool truth);

// length.c
const Term *make_length(Rewriter *self, const Term *word);
int64_t longest_length(Rewriter *self, const Term *word);

// concat.c
const Term *make_empty(Rewriter *self, const Sort *sort);
const Term *make_concat(Rewriter *self, const Sort *sort, const Term *const *args, size_t count);
const Term *make_unit(Rewriter *self, const Term *string);
Terms pieces_of(Rewriter *self, const Term *word); // in `scratch`; none is empty
bool is_concat(const Term *term);
bool is_list(const Term *sequence); // whether it lists its elements one by one

// window.c, element.c, contains.c, code.c, join.c
const Term *make_window(Rewriter *self, const Term *word, const Term *start, const Term *count);
const Term *make_contains(Rewriter *self, const Term *whole, const Term *part);
const Term *make_code(Rewriter *self, const Term *string);
const Term *make_is_digit(Rewriter *self, const Term *string);
const Term *make_letter_count(Rewriter *self, const Term *sequence); // in all its elements
