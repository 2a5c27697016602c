// str.len and seq.len. A length is pushed inward as far as it follows from those of the operands,
// and is else a register that counts the letters or the elements.
#include "solver/automata/shapes.h"
#include "solver/operators/operator.h"

const Term *make_length(Rewriter *self, const Term *word) {
    const Term *start = word, *length = map_get(&self->lengths, word->id);
    while (!length && operator_rules(word->op)->keeps_length) {
        word = word->args[0];
        length = map_get(&self->lengths, word->id);
    }
    const OperatorRules *rules = operator_rules(word->op);
    if (!length && rules->length && rewriter_may_recurse(self) && !term_is_ground(word)) {
        self->depth++;
        length = rules->length(self, word);
        self->depth--;
    }
    if (!length)
        length = make_plain(self, word->sort == &sort_string ? OP_STR_LEN : OP_SEQ_LEN, &sort_int,
                            &word, 1);
    map_put(&self->lengths, start->id, length);
    return length;
}

int64_t longest_length(Rewriter *self, const Term *word) {
    return interval_of(self, make_length(self, word)).high;
}

static const Term *rewrite_length(Rewriter *self, const Term *term) {
    return make_length(self, term->args[0]);
}

static Interval length_interval(Rewriter *self, const Term *length) {
    const OperatorRules *rules = operator_rules(length->args[0]->op);
    return interval_meet((Interval){0, INT64_MAX},
                         rules->interval ? rules->interval(self, length->args[0]) : INTERVAL_ALL);
}

// That the length equals its definition, or NULL. It is not simplified, as that would undo it.
static const Term *definition_of(Rewriter *self, const Term *length) {
    const OperatorRules *rules = operator_rules(length->args[0]->op);
    if (!rules->length_definition) return NULL;
    return term_make(self->store, OP_EQUAL, &sort_bool,
                     TERMS(length, rules->length_definition(self, length->args[0])));
}

static const Term *length_axiom(Rewriter *self, const Term *length) {
    const OperatorRules *rules = operator_rules(length->args[0]->op);
    return rules->axiom ? rules->axiom(self, length->args[0]) : definition_of(self, length);
}

static void length_preimage(Preimage *self) {
    const Term *definition = definition_of(self->plain, self->term);
    if (definition) {
        self->kind = PREIMAGE_MEASURE;
        preimage_fact(self, definition);
        return;
    }
    Cost one = cost_of(self->work, preimage_register(self, 0, self->term), 1, 0);
    preimage_measure(self,
                     automaton_format(self->work, self->step.subject->sort == &sort_sequence, one));
}

static Membership length_membership(Encoder *encoder, const Term *atom) {
    const Term *subject = atom->args[0]->args[0];
    int64_t bound = atom->args[1]->integer.small;
    if (bound > encoder->plain->work->options.membership_count) return (Membership){0};
    Alphabet alphabet = alphabet_of(encoder, subject);
    if (bound < 0) return (Membership){subject, alphabet.store->none, false, 0};
    uint32_t count = (uint32_t)bound, least = atom->op == OP_EQUAL ? count : 0;
    return (Membership){subject, regex_loop(alphabet.store, alphabet.unit, least, count), false,
                        count};
}

static const Term *length_definition(Letters *letters, const Term *length) {
    const OperatorRules *rules = operator_rules(length->args[0]->op);
    return rules->definition ? rules->definition(letters, length->args[0]) : NULL;
}

const OperatorRules length_rules = {
    .rewrite = rewrite_length,
    .interval = length_interval,
    .axiom = length_axiom,
    .preimage = length_preimage,
    .membership = length_membership,
    .definition = length_definition,
};
