// str.< and str.<=, the order of a dictionary. Against a constant they are memberships.
#include "solver/operators/operator.h"

static const Term *ordered(Rewriter *self, const Term *term) {
    bool strictly = term->op == OP_STR_LESS;
    const Term **links = arena_new(&self->work->scratch, const Term *, term->count);
    for (uint32_t i = 0; i + 1 < term->count; i++) {
        const Term *a = term->args[i + !strictly], *b = term->args[i + strictly];
        const Term *less = a == b ? make_bool(self, false)
                                  : make_plain(self, OP_STR_LESS, &sort_bool, TERMS(a, b));
        links[i] = strictly ? less : make_not(self, less);
    }
    return make_and(self, links, term->count - 1);
}

// The strings before `word`; with `or_equal`, that too.
static const Regex *preceding(const Alphabet *self, Word word, bool or_equal) {
    RegexStore *store = self->store;
    const Regex *rest = or_equal ? store->epsilon : store->none;
    for (size_t i = word.length; i-- > 0;) {
        uint32_t letter = word.letters[i];
        const Regex *lower =
            letter ? then(self, regex_range(store, 0, letter - 1), store->all) : store->none;
        rest = regex_union(store, REGEXES(store->epsilon, lower,
                                          then(self, regex_range(store, letter, letter), rest)));
    }
    return rest;
}

static const Regex *order_language(const Alphabet *self, Op op, Word word, bool first) {
    (void)op;
    return first ? preceding(self, word, false)
                 : regex_complement(self->store, preceding(self, word, true));
}

static Membership order_membership(Encoder *encoder, const Term *atom) {
    return membership_of_comparison(encoder, atom, order_language);
}

// The first position after the words' common prefix decides.
static const Term *define_order(Letters *letters, const Term *atom) {
    Rewriter *plain = letters->plain;
    const Term *a = atom->args[0], *b = atom->args[1], *zero = make_number(plain, 0);
    const Term *common = letters_mismatch(letters, a, zero, b);
    const Term *a_goes_on = make_below(plain, common, make_length(plain, a));
    const Term *b_goes_on = make_below(plain, common, make_length(plain, b));
    const Term *x = letters->at(letters, a, common), *y = letters->at(letters, b, common);
    const Term *less =
        make_and(plain, TERMS(b_goes_on, make_implies(plain, a_goes_on, make_below(plain, x, y))));
    return make_and(plain, TERMS(make_at_most(plain, zero, common),
                                 make_at_most(plain, common, make_length(plain, a)),
                                 make_at_most(plain, common, make_length(plain, b)),
                                 make_equal(plain, make_window(plain, a, zero, common),
                                            make_window(plain, b, zero, common)),
                                 make_not(plain, make_and(plain, TERMS(a_goes_on, b_goes_on,
                                                                       make_equal(plain, x, y)))),
                                 make_equal(plain, atom, less)));
}

const OperatorRules before_rules = {
    .rewrite = ordered, .membership = order_membership, .definition = define_order};
const OperatorRules not_after_rules = {.rewrite = ordered, .eliminated = true};
