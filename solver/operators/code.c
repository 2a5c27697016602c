// to_code and from_code, and the operators that come down to them. One branch of the automaton
// reads a single letter into the register. The other reads none, or more than one, and sets it to
// -1.
#include "solver/automata/from_regex.h"
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

const Automaton *code_automaton(Workspace *work, uint32_t reg) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder), single = builder_fresh(&builder);
    uint32_t first = builder_fresh(&builder), more = builder_fresh(&builder);
    builder.source = start;
    builder_accept(&builder, cost_of(work, reg, -1, 0));
    builder_edge(&builder, 0, LETTER_MAX, single, cost_of(work, reg, 0, 1));
    builder_edge(&builder, 0, LETTER_MAX, first, 0);
    builder_link(&builder, first, (Edge){0, LETTER_MAX, more, 0});
    builder.source = single;
    builder_accept(&builder, 0);
    builder.source = more;
    builder_edge(&builder, 0, LETTER_MAX, more, 0);
    builder_accept(&builder, cost_of(work, reg, -1, 0));
    return builder_finish(&builder);
}

const Term *make_code(Rewriter *self, const Term *string) {
    if (string->op == OP_STR_FROM_CODE) {
        const Term *code = string->args[0];
        return make_ite(self, make_in_range(self, code, make_number(self, LETTER_MAX + 1)), code,
                        make_number(self, -1));
    }
    return make_plain(self, OP_STR_TO_CODE, &sort_int, &string, 1);
}

const Term *make_is_digit(Rewriter *self, const Term *string) {
    const Term *digit = make_subtract(self, make_code(self, string), make_number(self, '0'));
    return make_in_range(self, digit, make_number(self, 10));
}

static const Term *rewrite_to_code(Rewriter *self, const Term *term) {
    return make_code(self, term->args[0]);
}

static Interval code_interval(Rewriter *self, const Term *term) {
    (void)self;
    return term->op == OP_STR_TO_CODE ? (Interval){-1, LETTER_MAX} : (Interval){0, 1};
}

static const Term *to_code_axiom(Rewriter *self, const Term *code) {
    const Term *single = make_equal(self, make_length(self, code->args[0]), make_number(self, 1));
    return make_equal(self, make_at_most(self, make_number(self, 0), code), single);
}

static void to_code_preimage(Preimage *self) {
    preimage_measure(self, code_automaton(self->work, preimage_register(self, 0, self->term)));
}

static const Regex *code_up_to(const Alphabet *self, Word pattern, Integer bound) {
    (void)pattern;
    if (bound.small >= LETTER_MAX) return self->all;
    return regex_complement(self->store,
                            regex_range(self->store, (uint32_t)(bound.small + 1), LETTER_MAX));
}

static Membership to_code_membership(Encoder *encoder, const Term *atom) {
    return membership_of_measure(encoder, atom, code_up_to);
}

static const Term *define_to_code(Letters *letters, const Term *code) {
    Rewriter *plain = letters->plain;
    const Term *zero = make_number(plain, 0), *first = letters->at(letters, code->args[0], zero);
    return make_implies(plain, make_at_most(plain, zero, code), make_equal(plain, code, first));
}

static const Term *from_code_axiom(Rewriter *self, const Term *word) {
    const Term *is_code = make_in_range(self, word->args[0], make_number(self, LETTER_MAX + 1));
    return make_equal(self, make_below(self, make_number(self, 0), make_length(self, word)),
                      is_code);
}

static void from_code_preimage(Preimage *self) {
    RegexStore *store = self->work->regexes;
    uint32_t reg = preimage_register(self, 0, make_code(self->plain, self->term));
    self->kind = PREIMAGE_SOURCE;
    self->counter = code_automaton(self->work, reg);
    self->range = regex_language(self->work, regex_loop(store, store->any_letter, 0, 1), NO_LIMIT);
}

static const Term *from_code_letter(Letters *letters, const Term *word, const Term *position) {
    (void)letters, (void)position;
    return word->args[0];
}

static const Term *rewrite_is_digit(Rewriter *self, const Term *term) {
    return make_is_digit(self, term->args[0]);
}

static const Term *rewrite_head(Rewriter *self, const Term *term) {
    const Term *zero = make_number(self, 0);
    const Term *code =
        make_code(self, make_window(self, term->args[0], zero, make_number(self, 1)));
    return make_ite(self, make_below(self, code, zero), zero, code);
}

// A character is its code.
static const Term *rewrite_character(Rewriter *self, const Term *term) {
    (void)self;
    return term->args[0];
}

const OperatorRules to_code_rules = {
    .rewrite = rewrite_to_code,
    .interval = code_interval,
    .axiom = to_code_axiom,
    .preimage = to_code_preimage,
    .membership = to_code_membership,
    .definition = define_to_code,
};
const OperatorRules from_code_rules = {
    .interval = code_interval,
    .axiom = from_code_axiom,
    .preimage = from_code_preimage,
    .letter = from_code_letter,
};
const OperatorRules is_digit_rules = {.rewrite = rewrite_is_digit, .eliminated = true};
const OperatorRules head_rules = {.rewrite = rewrite_head, .eliminated = true};
const OperatorRules character_rules = {.rewrite = rewrite_character, .eliminated = true};
