// What the solver knows of each operator. One file of this folder has the rules of an operator or a
// family, and table.def says which. Every rule is optional: a term without a pre-image is relaxed,
// and one without rules for its letters is instantiated on values.
#pragma once

#include "solver/operators/membership.h"
#include "solver/operators/preimage.h"

// Gives the letter of a word at a position in range, as an integer term.
typedef struct Letters Letters;
struct Letters {
    Rewriter *plain;
    const Term *(*at)(Letters *self, const Term *word, const Term *position);
};

// A new variable, for the first offset at which `part` and `word` from `start` on differ or end.
const Term *letters_mismatch(Letters *self, const Term *word, const Term *start, const Term *part);

// All terms that the rules get and give are in normal form.
typedef struct {
    // Takes a term whose operands alone are in normal form. NULL if that is its normal form.
    const Term *(*rewrite)(Rewriter *self, const Term *term);
    bool eliminated; // whether rewriting leaves no such term

    // Length facts. For a word they are about its length, and for any other term about its value.
    bool keeps_length;                                       // that of its first operand
    const Term *(*length)(Rewriter *self, const Term *word); // a simpler term for it, or NULL
    const Term *(*length_definition)(Rewriter *self, const Term *word); // one with cases
    Interval (*interval)(Rewriter *self, const Term *term);
    const Term *(*axiom)(Rewriter *self, const Term *term); // NULL if there is none
    // For a sequence: an axiom on `letters`, the number of letters in all its elements.
    const Term *(*letters_axiom)(Rewriter *self, const Term *sequence, const Term *letters);

    // Automata
    void (*preimage)(Preimage *self); // of a word or an integer
    // Of an atom with this operator, or of one that compares such an integer with a constant.
    Membership (*membership)(Encoder *encoder, const Term *atom);

    // Single letters
    const Term *(*unfold)(Rewriter *self,
                          const Term *word); // an equal word that only moves letters
    bool unfolds_in_rounds; // whether that has the operator again, on a shorter operand
    const Term *(*letter)(Letters *letters, const Term *word, const Term *position);
    const Term *(*definition)(Letters *letters, const Term *term); // a formula that fixes its value
} OperatorRules;

const OperatorRules *operator_rules(Op op); // all empty unless it is known
bool operator_is_known(Op op);

#define RULES(op, rules) extern const OperatorRules rules##_rules;
#include "solver/operators/table.def"
#undef RULES
