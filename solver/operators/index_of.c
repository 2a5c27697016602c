// indexof. In normal form the search starts at 0, and a register counts up to the first occurrence.
#include "solver/automata/scan.h"
#include "solver/operators/operator.h"

static const Term *first_index(Rewriter *self, Op op, const Term *whole, const Term *part) {
    const Term *zero = make_number(self, 0);
    if (whole == part || part == make_empty(self, part->sort)) return zero;
    if (make_contains(self, whole, part)->op == OP_FALSE) return make_number(self, -1);
    return make_plain(self, op, &sort_int, TERMS(whole, part, zero));
}

static const Term *index_of(Rewriter *self, const Term *term) {
    const Term *whole = term->args[0], *zero = make_number(self, 0), *none = make_number(self, -1);
    const Term *start = term->count > 2 ? term->args[2] : zero, *length = make_length(self, whole);
    if (start == zero) return first_index(self, term->op, whole, term->args[1]);
    const Term *rest = make_window(self, whole, start, make_subtract(self, length, start));
    const Term *offset = first_index(self, term->op, rest, term->args[1]);
    const Term *found = make_at_most(self, zero, offset);
    // Out of range the rest is empty, and only the empty pattern is found in that.
    if (!known_below(self, zero, make_length(self, term->args[1])))
        found = make_and(
            self, TERMS(make_at_most(self, zero, start), make_at_most(self, start, length), found));
    return make_ite(self, found, make_add(self, TERMS(start, offset)), none);
}

static Interval index_interval(Rewriter *self, const Term *index) {
    return (Interval){-1, longest_length(self, index->args[0])};
}

static const Term *index_axiom(Rewriter *self, const Term *index) {
    const Term *whole = index->args[0], *part = index->args[1];
    const Term *found = make_at_most(self, make_number(self, 0), index);
    const Term *end = make_add(self, TERMS(index, make_length(self, part)));
    const Term *fits = make_at_most(self, end, make_length(self, whole));
    return make_and(self, TERMS(make_equal(self, found, make_contains(self, whole, part)),
                                make_implies(self, found, fits)));
}

static void index_preimage(Preimage *self) {
    uint32_t reg = preimage_register(self, 0, self->term);
    preimage_measure(self, scan_index(self->work, preimage_pattern(self),
                                      self->step.subject->sort == &sort_sequence, reg));
}

static const Regex *index_up_to(const Alphabet *self, Word pattern, Integer bound) {
    RegexStore *store = self->store;
    const Regex *absent = regex_complement(store, alphabet_containing(self, pattern));
    if (bound.small == -1) return absent;
    const Regex *rest = then(self, regex_word(store, pattern), self->all);
    return either(self, absent,
                  then(self, regex_loop(store, self->unit, 0, (uint32_t)bound.small), rest));
}

static Membership index_membership(Encoder *encoder, const Term *atom) {
    int64_t bound = atom->args[1]->integer.small;
    if (bound > encoder->plain->work->options.membership_count) return (Membership){0};
    Membership result = membership_of_measure(encoder, atom, index_up_to);
    result.unrolled = bound > 0 ? (uint32_t)bound : 0;
    return result;
}

const OperatorRules index_of_rules = {
    .rewrite = index_of,
    .interval = index_interval,
    .axiom = index_axiom,
    .preimage = index_preimage,
    .membership = index_membership,
};
