// The replace family: a transducer that scans for the leftmost shortest matches. A symbolic
// replacement of one match is written into a hole.
#include "solver/automata/scan.h"
#include "solver/operators/operator.h"

static bool replaces_all(const Term *term) {
    return encoding_step(term).kind == STEP_REPLACE_ALL;
}

static const Term *rewrite_replace(Rewriter *self, const Term *term) {
    bool all = replaces_all(term);
    const Term *whole = term->args[0], *pattern = term->args[1], *replacement = term->args[2];
    if (pattern == replacement) return whole;
    if (pattern->sort == &sort_regex) {
        const Regex *regex = rewriter_regex(self, pattern);
        if (all || !regex || !regex->nullable) return NULL;
    } else if (pattern != make_empty(self, whole->sort)) {
        if (whole == pattern && !all) return replacement;
        return make_contains(self, whole, pattern)->op == OP_FALSE ? whole : NULL;
    }
    return all ? whole : make_concat(self, whole->sort, TERMS(replacement, whole));
}

static const Term *replace_axiom(Rewriter *self, const Term *term) {
    const Term *whole = term->args[0], *pattern = term->args[1];
    const Term *growth =
        make_subtract(self, make_length(self, term->args[2]), make_length(self, pattern));
    growth = make_ite(self, make_contains(self, whole, pattern), growth, make_number(self, 0));
    return make_equal(self, make_length(self, term),
                      make_add(self, TERMS(make_length(self, whole), growth)));
}

static const Transducer *build_replace(const Preimage *self, const void *unused) {
    (void)unused;
    return scan_transducer(self->work, (Scan){.pattern = preimage_pattern(self),
                                              .sequence = self->term->sort == &sort_sequence,
                                              .once = !replaces_all(self->term),
                                              .keep_gaps = true,
                                              .after_match = self->replacement});
}

static void replace_preimage(Preimage *self) {
    preimage_transduce(self, 0, build_replace, NULL);
}

// The word with the first occurrence replaced. For replace_all, what follows is replaced again.
static const Term *replace_first(Rewriter *plain, const Term *replace) {
    const Term *word = replace->args[0], *pattern = replace->args[1], *zero = make_number(plain, 0);
    const Term *at = rewrite_top(
        plain, term_make(plain->store, OP_STR_INDEXOF, &sort_int, TERMS(word, pattern, zero)));
    const Term *end = make_add(plain, TERMS(at, make_length(plain, pattern))),
               *found = make_at_most(plain, zero, at);
    const Term *after =
        make_window(plain, word, end, make_subtract(plain, make_length(plain, word), end));
    if (replaces_all(replace)) {
        after =
            rewrite_top(plain, term_with_args(plain->store, replace,
                                              (const Term *[]){after, pattern, replace->args[2]}));
        found = make_and(plain, TERMS(found, make_below(plain, zero, make_length(plain, pattern))));
    }
    return make_ite(plain, found,
                    make_concat(plain, &sort_string,
                                TERMS(make_window(plain, word, zero, at), replace->args[2], after)),
                    word);
}

const OperatorRules replace_rules = {
    .rewrite = rewrite_replace,
    .axiom = replace_axiom,
    .preimage = replace_preimage,
    .unfold = replace_first,
};
const OperatorRules replace_all_rules = {
    .rewrite = rewrite_replace,
    .preimage = replace_preimage,
    .unfold = replace_first,
    .unfolds_in_rounds = true,
};
const OperatorRules replace_regex_rules = {.rewrite = rewrite_replace,
                                           .preimage = replace_preimage};
