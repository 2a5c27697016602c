// str.in_re.
#include "solver/operators/axioms.h"
#include "solver/operators/operator.h"

static bool only_word(Rewriter *self, const Regex *regex, Word *word) {
    Ids letters = {0};
    while (regex->shortest == regex->longest && regex->kind != REGEX_EPSILON) {
        const Regex *first = regex->kind == REGEX_CONCAT ? regex->args[0] : regex;
        if (first->kind != REGEX_RANGE || first->low != first->high) return false;
        array_push(&self->work->scratch, &letters, first->low);
        regex = first == regex ? self->work->regexes->epsilon : regex->args[1];
    }
    *word = (Word){letters.items, letters.count};
    return regex->kind == REGEX_EPSILON;
}

static const Term *rewrite_in_regex(Rewriter *self, const Term *term) {
    const Term *string = term->args[0], *pattern = term->args[1];
    if (pattern->op == OP_STR_TO_RE && !term_is_ground(pattern))
        return make_equal(self, string, pattern->args[0]);
    const Regex *regex = rewriter_regex(self, pattern);
    if (regex == self->work->regexes->all) return make_bool(self, true);
    if (regex == self->work->regexes->none) return make_bool(self, false);
    Word word;
    if (!regex || !only_word(self, regex, &word)) return NULL;
    return make_equal(self, string, term_string(self->store, word));
}

static const Term *in_regex_axiom(Rewriter *self, const Term *atom) {
    const Regex *regex = rewriter_regex(self, atom->args[1]);
    if (!regex) return NULL;
    const Term *length = make_length(self, atom->args[0]);
    const Term *empty = make_at_most(self, length, make_number(self, 0));
    const Term *fits = axiom_within(self, length, interval_of_regex(regex));
    return make_and(
        self, TERMS(make_implies(self, atom, fits),
                    make_implies(self, empty, regex->nullable ? atom : make_not(self, atom))));
}

static Membership in_regex_membership(Encoder *encoder, const Term *atom) {
    return (Membership){atom->args[0], rewriter_regex(encoder->plain, atom->args[1]), false, 0};
}

const OperatorRules in_regex_rules = {
    .rewrite = rewrite_in_regex, .axiom = in_regex_axiom, .membership = in_regex_membership};
