// Recognises the formulas that only say that one word is in a regular language.
#pragma once

#include "solver/operators/preimage.h"

typedef struct {
    const Term *subject;
    const Regex *regex; // of the subject's encoding
    bool negated;       // only for sequences: the complement of a regex has no †
    uint32_t unrolled;  // the largest length or index that it counts in states
} Membership;

// NULL if the formula, which is in normal form, is none. The result lasts for the whole solve.
const Membership *membership_of(Encoder *encoder, const Term *formula);

// The regex of the strings for which the formula has this truth value. The subject is a string.
const Regex *membership_regex(Encoder *encoder, const Membership *self, bool truth);

// Likewise as an automaton without costs, for any subject. NULL past about `limit` states.
const Automaton *membership_automaton(Encoder *encoder, const Membership *self, bool truth,
                                      uint32_t limit);

// loops.c: the automaton of the regex as `counter`, with registers for its large loops. They belong
// to `owner`, from the role `*role` on. PREIMAGE_NONE if a part has more than `limit` states.
Preimage preimage_of_regex(Encoder *encoder, const Term *owner, uint32_t *role, const Regex *regex,
                           uint32_t limit);

// The rest is for the operators' files.

// The regexes of a subject's sort.
typedef struct {
    RegexStore *store;
    Arena *arena;
    bool sequence;
    const Regex *unit, *all; // one letter or element, and any number
} Alphabet;

Alphabet alphabet_of(Encoder *encoder, const Term *subject);
const Regex *alphabet_containing(const Alphabet *self, Word part);

// Of an atom on two words, one of them ground. `first` tells whether the subject is the first.
Membership membership_of_comparison(Encoder *encoder, const Term *atom,
                                    const Regex *(*language)(const Alphabet *alphabet, Op op,
                                                             Word constant, bool first));

// Of `measure <= bound` or `measure = bound`, for a measure of strings that is at least -1.
// `up_to` gives the strings whose measure is at most a bound that is at least -1.
Membership membership_of_measure(Encoder *encoder, const Term *atom,
                                 const Regex *(*up_to)(const Alphabet *alphabet, Word pattern,
                                                       Integer bound));

static inline const Regex *then(const Alphabet *self, const Regex *first, const Regex *second) {
    return regex_concat(self->store, first, second);
}

static inline const Regex *either(const Alphabet *self, const Regex *a, const Regex *b) {
    return regex_union(self->store, REGEXES(a, b));
}
