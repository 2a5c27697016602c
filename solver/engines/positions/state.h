// What the files of the engine share. All but a round's data lives in `branch`.
#pragma once

#include "solver/arithmetic/smt.h"
#include "solver/operators/operator.h"
#include "solver/transform/context.h"

// A word whose letters are a function for Z3: a variable, or the result of an operation other than
// concatenation, substr and ite, which only move letters, and those that unfold to these.
typedef struct {
    const Term *term;
    Symbol *function;
    Terms positions;     // at which lemmas mention it
    uint32_t first_cell; // in the round
    uint32_t length;
} Base;

// One letter of a base in Z3's model. Cells that equations tie together form a tree.
typedef struct {
    uint32_t parent, letter;
    const Term *position; // that lemmas mention it by, or NULL
} Cell;

#define NO_LETTER UINT32_MAX

typedef struct {
    Arena *arena;
    Map values, words; // by term id
    Array(Cell) cells;
    uint32_t bases, lemmas; // how many have cells, and how many are new
} Round;

typedef struct {
    Letters operands; // first, so that the operators' rules lead back here
    Solver *solver;
    const Tuning *options;
    Rewriter *plain;
    Smt *smt;
    Arena *arena;
    Array(Base *) bases;
    Map bases_by_term, letters, prepared, unrollings, instances, asserted;
    uint32_t filler; // a letter that no literal has
    Round *round;
} Positions;

static inline bool is_unfolded(const Term *word) {
    const OperatorRules *rules = operator_rules(word->op);
    return rules->unfold && !rules->unfolds_in_rounds;
}

static inline const Term *positions_unfold(Positions *self, const Term *word) {
    return operator_rules(word->op)->unfold(self->plain, word);
}

// letters.c
void positions_assert(Positions *self, const Term *lemma);
void positions_prepare(Positions *self,
                       const Term *term); // makes Z3 choose all that places letters

const Term *letter_at(Positions *self, const Term *word, const Term *position); // if in range

// candidate.c: the words of Z3's model
Value candidate_value(Positions *self, const Term *term); // of an integer or a formula
int64_t candidate_number(Positions *self, const Term *term);
bool candidate_build(Positions *self); // false if the words are too long
Word candidate_word(Positions *self, const Term *word);
// A term for this position of the word, in terms of what has put the letter there; or NULL.
const Term *candidate_origin(Positions *self, const Term *word, uint32_t position);

// lemmas.c
void lemmas_define(Positions *self, const Term *opaque); // what needs no instantiation
void lemmas_refine(Positions *self, const Term *opaque); // if the candidate gives it a wrong value
void lemmas_refine_base(Positions *self, const Base *base);

// unroll.c
void unroll_membership(Positions *self, const Term *atom, bool truth, uint32_t length);
void unroll_number(Positions *self, const Term *to_int, uint32_t length);
