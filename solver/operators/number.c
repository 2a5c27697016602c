// to_int and from_int: after any leading zeros, the automaton guesses how many digits are left.
// That is its state, and gives each digit its register.
#include "solver/automata/from_regex.h"
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

// Each number of digits has a run of roles for its registers. As the numbers double, none overlap.
enum { ROLES_FOR_A_DIGIT = 8 };

static void add_no_number(Builder *builder, uint32_t start, Cost cost) {
    uint32_t digits = builder_fresh(builder), broken = builder_fresh(builder);
    builder->source = start;
    builder_accept(builder, cost);
    builder_edge(builder, LETTER_SILENT, LETTER_SILENT, digits, 0);
    builder->source = digits;
    builder_edge(builder, '0', '9', digits, 0);
    builder_edge(builder, 0, '0' - 1, broken, 0);
    builder_edge(builder, '9' + 1, LETTER_MAX, broken, 0);
    builder->source = broken;
    builder_edge(builder, 0, LETTER_MAX, broken, 0);
    builder_accept(builder, cost);
}

static void add_too_long(Builder *builder, uint32_t zeros, uint32_t digits, Cost cost) {
    builder->source = zeros;
    for (uint32_t i = 0; i <= digits; i++) {
        uint32_t next = builder_fresh(builder);
        builder_edge(builder, i ? '0' : '1', '9', next, 0);
        builder->source = next;
    }
    builder_edge(builder, '0', '9', builder->source, 0);
    builder_accept(builder, cost);
}

const Automaton *number_automaton(Workspace *work, uint32_t digits, uint32_t first_reg) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder), zeros = builder_fresh(&builder);
    builder_edge(&builder, LETTER_SILENT, LETTER_SILENT, zeros, 0);
    builder_link(&builder, zeros, (Edge){'0', '0', zeros, 0});
    builder.source = builder_fresh(&builder);
    builder_accept(&builder, 0);
    for (uint32_t place = 0; place < digits; place++) {
        uint32_t rest = builder.source;
        Cost cost = cost_of(work, first_reg + place, -'0', 1);
        builder_link(&builder, zeros, (Edge){place ? '1' : '0', '9', rest, cost});
        builder.source = builder_fresh(&builder);
        builder_edge(&builder, '0', '9', rest, cost);
    }
    add_too_long(&builder, zeros, digits, cost_of(work, first_reg + digits, 1, 0));
    add_no_number(&builder, start, cost_of(work, first_reg, -1, 0));
    return builder_finish(&builder);
}

// Each prefix of the digits has a variable. Z3 branches on those, and so finds the digits of a
// value one by one, where a single sum with powers of ten would be a knapsack problem to it.
static const Automaton *count_digits(Preimage *self, const Term *value) {
    Rewriter *plain = self->plain;
    uint32_t count = self->precision.digits;
    for (uint32_t i = 0; i <= count; i++)
        preimage_register(self, ROLES_FOR_A_DIGIT * count + i, NULL);
    const Term *const *digits = self->encoder->registers.items + self->registers.items[0];
    const Term *prefix = make_number(plain, 0), *limit = make_number(plain, 1);
    for (uint32_t i = count; i-- > 0;) {
        const Term *longer = term_fresh(plain->store, "prefix", &sort_int);
        const Term *sum =
            make_add(plain, TERMS(make_scaled(plain, prefix, integer_of(10)), digits[i]));
        preimage_fact(self, make_equal(plain, longer, sum));
        preimage_fact(self, make_at_most(plain, digits[i], make_number(plain, 9)));
        preimage_fact(self, make_at_most(plain, make_number(plain, i ? 0 : -1), digits[i]));
        prefix = longer;
        limit = make_scaled(plain, limit, integer_of(10));
    }
    self->exact = make_at_most(plain, digits[count], make_number(plain, 0));
    preimage_fact(self, make_ite(plain, self->exact, make_equal(plain, value, prefix),
                                 make_at_most(plain, limit, value)));
    return number_automaton(self->work, count, self->registers.items[0]);
}

// What to_int gives for from_int of the number.
static const Term *read_back(Rewriter *self, const Term *number) {
    const Term *none = make_number(self, -1);
    return make_ite(self, make_below(self, none, number), number, none);
}

static const Term *rewrite_to_int(Rewriter *self, const Term *term) {
    const Term *string = term->args[0];
    if (string->op == OP_STR_FROM_INT) return read_back(self, string->args[0]);
    if (longest_length(self, string) > 1) return NULL;
    return make_ite(self, make_is_digit(self, string),
                    make_subtract(self, make_code(self, string), make_number(self, '0')),
                    make_number(self, -1));
}

static Interval to_int_interval(Rewriter *self, const Term *term) {
    (void)self, (void)term;
    return (Interval){-1, INT64_MAX};
}

static const Term *to_int_axiom(Rewriter *self, const Term *number) {
    const Term *zero = make_number(self, 0);
    return make_implies(self, make_at_most(self, zero, number),
                        make_below(self, zero, make_length(self, number->args[0])));
}

static void to_int_preimage(Preimage *self) {
    preimage_measure(self, count_digits(self, self->term));
}

static const Regex *after_zeros(const Alphabet *self, const Regex *rest) {
    const Regex *zero = regex_range(self->store, '0', '0');
    return then(self, regex_loop(self->store, zero, 0, REGEX_UNBOUNDED), rest);
}

// The strings whose value, which is -1 unless they are all digits, is at most `bound`.
static const Regex *numbers_up_to(const Alphabet *self, Word pattern, Integer bound) {
    (void)pattern;
    RegexStore *store = self->store;
    const Regex *digit = regex_range(store, '0', '9');
    const Regex *others = regex_complement(store, regex_loop(store, digit, 1, REGEX_UNBOUNDED));
    if (bound.small == -1) return others;
    Buffer text = {.arena = self->arena};
    integer_print(&text, bound);
    const Regex *rest = store->epsilon;
    for (uint32_t i = text.count; i-- > 0;) {
        uint32_t letter = (unsigned char)text.items[i], left = text.count - 1 - i;
        const Regex *lower = regex_range(store, i ? '0' : '1', letter - 1);
        rest = either(self, then(self, regex_range(store, letter, letter), rest),
                      then(self, lower, regex_loop(store, digit, left, left)));
    }
    // Only the zeros in front can read a first 0, which keeps the complement small.
    if (text.count > 1)
        rest = either(
            self, rest,
            then(self, regex_range(store, '1', '9'), regex_loop(store, digit, 0, text.count - 2)));
    return either(self, others, after_zeros(self, either(self, store->epsilon, rest)));
}

static const Regex *number(const Alphabet *self, Integer value) {
    Buffer text = {.arena = self->arena};
    integer_print(&text, value);
    return after_zeros(self, regex_word(self->store, word_from_ascii(self->arena, text.items)));
}

static Membership to_int_membership(Encoder *encoder, const Term *atom) {
    Integer bound = atom->args[1]->integer;
    if (atom->op != OP_EQUAL || bound.small < 0)
        return membership_of_measure(encoder, atom, numbers_up_to);
    const Term *subject = atom->args[0]->args[0];
    Alphabet alphabet = alphabet_of(encoder, subject);
    return (Membership){subject, number(&alphabet, bound), false, 0};
}

static const Term *from_int_axiom(Rewriter *self, const Term *digits) {
    const Term *zero = make_number(self, 0);
    return make_equal(self, make_below(self, zero, make_length(self, digits)),
                      make_at_most(self, zero, digits->args[0]));
}

static void from_int_preimage(Preimage *self) {
    RegexStore *store = self->work->regexes;
    const Regex *digits = regex_loop(store, regex_range(store, '0', '9'), 0, REGEX_UNBOUNDED);
    const Regex *positive = regex_concat(store, regex_range(store, '1', '9'), digits);
    const Regex *results =
        regex_union(store, REGEXES(store->epsilon, regex_range(store, '0', '0'), positive));
    self->kind = PREIMAGE_SOURCE;
    self->counter = count_digits(self, read_back(self->plain, self->term->args[0]));
    self->range = regex_language(self->work, results, NO_LIMIT);
}

// With a length, these make the digits of from_int the only ones.
static const Term *define_from_int(Letters *letters, const Term *digits) {
    Rewriter *plain = letters->plain;
    const Term *zero = make_number(plain, 0), *first = letters->at(letters, digits, zero);
    const Term *value = term_make(plain->store, OP_STR_TO_INT, &sort_int, &digits, 1);
    const Term *several = make_below(plain, make_number(plain, 1), make_length(plain, digits));
    return make_and(plain, TERMS(make_implies(plain, make_at_most(plain, zero, digits->args[0]),
                                              make_equal(plain, value, digits->args[0])),
                                 make_implies(plain, several,
                                              make_below(plain, make_number(plain, '0'), first))));
}

const OperatorRules to_int_rules = {
    .rewrite = rewrite_to_int,
    .interval = to_int_interval,
    .axiom = to_int_axiom,
    .preimage = to_int_preimage,
    .membership = to_int_membership,
};
const OperatorRules from_int_rules = {
    .axiom = from_int_axiom, .preimage = from_int_preimage, .definition = define_from_int};
