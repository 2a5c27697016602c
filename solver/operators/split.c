// str.split, str.splitre and str.match_all: a transducer that scans for the leftmost longest
// matches, and keeps either the gaps or the matches as elements.
#include "solver/automata/scan.h"
#include "solver/operators/operator.h"

static const Word dagger = {(const uint32_t[]){LETTER_DAGGER}, 1};

static bool is_split(const Term *sequence) {
    return sequence->op != OP_STR_MATCH_ALL;
}

static Interval pieces_interval(Rewriter *self, const Term *sequence) {
    int64_t more = is_split(sequence);
    return interval_plus((Interval){0, longest_length(self, sequence->args[0])},
                         (Interval){more, more});
}

// The fewest letters that all matches take.
static const Term *matched_letters(Rewriter *self, const Term *sequence) {
    const Term *pattern = sequence->args[1];
    const Regex *regex = rewriter_regex(self, pattern);
    int64_t shortest = regex ? regex->shortest : 1;
    if (pattern->op == OP_STRING) shortest = (int64_t)pattern->word.length;
    const Term *matches =
        make_subtract(self, make_length(self, sequence), make_number(self, is_split(sequence)));
    return make_scaled(self, matches, integer_of(shortest > 1 ? shortest : 1));
}

static const Term *matches_axiom(Rewriter *self, const Term *sequence) {
    return make_at_most(self, matched_letters(self, sequence),
                        make_length(self, sequence->args[0]));
}

static const Term *split_letters(Rewriter *self, const Term *sequence, const Term *letters) {
    const Term *least = make_add(self, TERMS(letters, matched_letters(self, sequence)));
    return (sequence->args[1]->op == OP_STRING ? make_equal : make_at_most)(
        self, least, make_length(self, sequence->args[0]));
}

static const Term *match_letters(Rewriter *self, const Term *sequence, const Term *letters) {
    return make_at_most(self, letters, make_length(self, sequence->args[0]));
}

static const Transducer *build_scan(const Preimage *self, const void *unused) {
    (void)unused;
    bool splits = is_split(self->term);
    return scan_transducer(self->work, (Scan){.pattern = preimage_pattern(self),
                                              .longest = true,
                                              .keep_gaps = splits,
                                              .keep_matches = !splits,
                                              .after_match = dagger,
                                              .at_end = splits ? dagger : (Word){0}});
}

static void scan_preimage(Preimage *self) {
    preimage_transduce(self, 0, build_scan, NULL);
}

const OperatorRules split_rules = {
    .interval = pieces_interval,
    .axiom = matches_axiom,
    .letters_axiom = split_letters,
    .preimage = scan_preimage,
};
const OperatorRules match_all_rules = {
    .interval = pieces_interval,
    .axiom = matches_axiom,
    .letters_axiom = match_letters,
    .preimage = scan_preimage,
};
