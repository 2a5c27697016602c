// An operator gives the same on a long concatenation as on the literal that spells it out.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "tests/support/words.h"

typedef struct {
    Arena arena;
    TermStore store;
    Random random;
    Model model;
    Evaluator evaluator;
    const Sort *sort;
} Case;

static const Term *short_term(Case *self) {
    Word words[] = {random_word(&self->arena, &self->random, 0, 3),
                    random_word(&self->arena, &self->random, 0, 1)};
    return value_term(&self->store,
                      self->sort == &sort_string
                          ? value_string(words[0])
                          : value_sequence((Sequence){words, random_below(&self->random, 3)}));
}

static const Term *call(Case *self, Op op, const Sort *sort, const Term *const *args,
                        size_t count) {
    return term_make(&self->store, op, sort, args, count);
}

// Each level has the one before twice, and short parts around.
static const Term *doubled(Case *self, int levels) {
    const Term *term = NULL;
    do term = short_term(self);
    while (!value_size(evaluator_value(&self->evaluator, term)));
    while (levels-- > 0) {
        const Term *parts[] = {short_term(self), term, NULL, term};
        parts[2] = short_term(self);
        term = call(self, self->sort == &sort_string ? OP_STR_CONCAT : OP_SEQ_CONCAT, self->sort,
                    parts, COUNT_OF(parts));
    }
    return term;
}

// `term` has the rope as one operand.
static void expect_same(Case *self, const Term *term, const Term *rope, const Term *flat) {
    const Term *args[3];
    for (uint32_t i = 0; i < term->count; i++)
        args[i] = term->args[i] == rope ? flat : term->args[i];
    Evaluator fresh =
        evaluator_new(&self->arena, self->evaluator.regexes, &self->model, false, SIZE_MAX);
    assert_true(
        value_equal(evaluator_value(&fresh, term),
                    evaluator_value(&self->evaluator, term_with_args(&self->store, term, args))));
}

static void try_operators(Case *self, int levels) {
    bool string = self->sort == &sort_string;
    const Term *rope = doubled(self, levels), *flat = term_fresh(&self->store, "flat", self->sort),
               *other = short_term(self);
    Value lazy = evaluator_lazy_value(&self->evaluator, rope);
    assert_int_equal(lazy.kind, VALUE_ROPE);
    model_set(&self->model, flat->symbol, evaluator_value(&self->evaluator, rope));
    int64_t length = lazy.rope->length.small;
    const int64_t starts[] = {-1, 0, random_below(&self->random, (uint32_t)length), length - 1,
                              length};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        const Term *start = term_number(&self->store, starts[i]),
                   *count =
                       term_number(&self->store, (int64_t)random_below(&self->random, 3000) - 100);
        expect_same(self,
                    call(self, string ? OP_STR_SUBSTR : OP_SEQ_EXTRACT, self->sort,
                         TERMS(rope, start, count)),
                    rope, flat);
        expect_same(self,
                    call(self, string ? OP_STR_AT : OP_SEQ_NTH, &sort_string, TERMS(rope, start)),
                    rope, flat);
    }
    expect_same(self, call(self, string ? OP_STR_LEN : OP_SEQ_LEN, &sort_int, TERMS(rope)), rope,
                flat);
    const Op tests[] = {OP_EQUAL, OP_DISTINCT, string ? OP_STR_PREFIXOF : OP_SEQ_PREFIXOF,
                        string ? OP_STR_SUFFIXOF : OP_SEQ_SUFFIXOF,
                        string ? OP_STR_CONTAINS : OP_SEQ_CONTAINS};
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        expect_same(self, call(self, tests[i], &sort_bool, TERMS(rope, other)), rope, flat);
        expect_same(self, call(self, tests[i], &sort_bool, TERMS(other, rope)), rope, flat);
        expect_same(self, call(self, tests[i], &sort_bool, TERMS(rope, rope)), rope, flat);
    }
    for (int i = 0; i < 8 && string; i++) {
        const Term *regex = call(self, OP_RE_STAR, &sort_regex,
                                 TERMS(random_regex(&self->store, &self->random, 3)));
        expect_same(self, call(self, OP_STR_IN_RE, &sort_bool, TERMS(rope, regex)), rope, flat);
    }
}

static void try_seeds(const Sort *sort, int levels, uint64_t seeds) {
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Case self = {.random = {seed << 32}, .sort = sort};
        self.model = model_new(&self.arena);
        self.evaluator =
            evaluator_new(&self.arena, regex_store_new(), &self.model, false, SIZE_MAX);
        try_operators(&self, levels);
        regex_store_free(self.evaluator.regexes);
        term_store_free(&self.store);
        arena_free(&self.arena);
    }
}

static void strings(void **state) {
    (void)state;
    try_seeds(&sort_string, 12, 40);
}

static void strings_too_long_to_scan(void **state) {
    (void)state;
    try_seeds(&sort_string, 20, 4);
}

static void sequences(void **state) {
    (void)state;
    try_seeds(&sort_sequence, 11, 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(strings),
                                       cmocka_unit_test(strings_too_long_to_scan),
                                       cmocka_unit_test(sequences)};
    return cmocka_run_group_tests_name("ropes", tests, NULL, NULL);
}
