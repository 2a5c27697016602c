// The Parikh encoding: on random automata, Z3 finds exactly the register values that runs have, and
// each flow turns into a word with those values. Also the binding to libz3 itself.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "solver/arithmetic/parikh.h"
#include "solver/automata/builder.h"
#include "solver/operators/constructions.h"
#include "solver/support/random.h"

enum { SEEDS = 60, STATES = 5, LETTERS = 3, MOST = 5, REGISTERS = 2 };

typedef struct {
    Workspace work;
    Smt *smt;
} Fixture;

static int set_up(void **state) {
    static Fixture fixture;
    fixture.smt = NULL;
    workspace_init(&fixture.work, budget_new(0, 0), tuning_default());
    *state = &fixture;
    return z3_load() && smt_open(&fixture.work, SMT_SUMS, &fixture.smt) ? 0 : -1;
}

static int tear_down(void **state) {
    Fixture *self = *state;
    smt_close(self->smt);
    workspace_free(&self->work);
    return 0;
}

// It is deterministic. Register 0 counts the letter a, register 1 the letter b, and c is free.
static const Automaton *random_automaton(Workspace *work, Random *random) {
    Builder builder = builder_start(work, NO_LIMIT);
    for (uint32_t state = 0; state < STATES; state++) {
        builder.source = builder_fresh(&builder);
        if (!random_below(random, 3)) builder_accept(&builder, 0);
        for (uint32_t k = 0; k < LETTERS; k++)
            if (random_below(random, 2))
                builder_edge(&builder, 'a' + k, 'a' + k, random_below(random, STATES),
                             k < REGISTERS ? cost_of(work, k, 1, 0) : 0);
    }
    return builder_finish(&builder);
}

typedef struct {
    bool seen[STATES][MOST + 1][MOST + 1], accepted[MOST + 1][MOST + 1];
} Counts;

static void explore(Counts *self, const Automaton *automaton, uint32_t state, int a, int b) {
    if (a > MOST || b > MOST || self->seen[state][a][b]) return;
    self->seen[state][a][b] = true;
    self->accepted[a][b] |= automaton_accepts_at(automaton, state);
    for (uint32_t k = 0; k < LETTERS; k++) {
        uint32_t next = automaton_next(automaton, state, 'a' + k);
        if (next != NO_STATE) explore(self, automaton, next, a + (k == 0), b + (k == 1));
    }
}

// Whether some run gives the registers these values, and then its word.
static bool has_run(Fixture *self, const Automaton *automaton, const int *values, Word *word) {
    Smt *smt = self->smt;
    Map totals = {.arena = &self->work.branch};
    smt_push(smt);
    Parikh parikh = parikh_assert(smt, automaton, &totals);
    for (uint32_t reg = 0; reg < REGISTERS; reg++) {
        const Summands *total = map_get(&totals, reg);
        smt_assert(smt, Z3(mk_eq, smt_number(values[reg]),
                           total ? smt_sum(total->items, total->count) : smt_number(0)));
    }
    Verdict verdict = smt_check(smt, NULL, 0);
    for (; verdict == VERDICT_SAT; verdict = smt_check(smt, NULL, 0)) {
        parikh_read(&parikh);
        if (parikh_connect(&parikh)) break;
    }
    assert_int_not_equal(verdict, VERDICT_UNKNOWN);
    if (verdict == VERDICT_SAT) *word = parikh_word(&parikh);
    smt_pop(smt);
    return verdict == VERDICT_SAT;
}

static void check_word(const Automaton *automaton, Word word, const int *values) {
    int counts[LETTERS] = {0};
    uint32_t state = 0;
    for (size_t i = 0; i < word.length; i++) {
        state = automaton_next(automaton, state, word.letters[i]);
        assert_int_not_equal(state, NO_STATE);
        counts[word.letters[i] - 'a']++;
    }
    assert_true(automaton_accepts_at(automaton, state));
    assert_memory_equal(counts, values, REGISTERS * sizeof *values);
}

static void images_are_exact(void **state) {
    Fixture *self = *state;
    int runs = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        const Automaton *automaton = random_automaton(&self->work, &(Random){seed});
        if (!automaton->states) continue;
        self->work.options.pairwise_edges = seed % 2 ? 0 : tuning_default().pairwise_edges;
        Counts counts = {0};
        explore(&counts, automaton, 0, 0, 0);
        for (int pair = 0; pair < (MOST + 1) * (MOST + 1); pair++) {
            int values[] = {pair / (MOST + 1), pair % (MOST + 1)};
            Word word = {0};
            bool found = has_run(self, automaton, values, &word);
            assert_int_equal(found, counts.accepted[values[0]][values[1]]);
            if (found) check_word(automaton, word, values);
            runs += found;
        }
    }
    assert_true(runs > SEEDS);
}

static void a_register_takes_a_letter(void **state) {
    Fixture *self = *state;
    const Automaton *automaton = code_automaton(&self->work, 0);
    Word word = {0};
    assert_true(has_run(self, automaton, (int[]){0x2603, 0}, &word));
    assert_true(word_equal(word, (Word){(uint32_t[]){0x2603}, 1}));
    assert_true(has_run(self, automaton, (int[]){-1, 0}, &word));
    assert_int_not_equal(word.length, 1);
    assert_false(has_run(self, automaton, (int[]){LETTER_MAX + 1, 0}, &word));
    assert_false(has_run(self, automaton, (int[]){-2, 0}, &word));
}

static void negate_a_number(void *unused) {
    (void)unused;
    Z3(mk_not, smt_number(1));
}

static void an_error_of_z3_stops_the_attempt(void **state) {
    Fixture *self = *state;
    assert_int_equal(budget_run(&self->work.budget, TICKS_UNLIMITED, negate_a_number, NULL),
                     STOP_FAULT);
}

static void check(void *smt) {
    assert_int_equal(smt_check(smt, NULL, 0), VERDICT_UNSAT);
}

static void a_check_is_counted_and_can_be_resumed(void **state) {
    enum { PIGEONS = 6, FEW_TICKS = 5000 };
    Fixture *self = *state;
    Z3_ast holes[PIGEONS];
    for (int k = 0; k < PIGEONS; k++) {
        holes[k] = smt_local(self->smt, z3.integer);
        smt_assert(self->smt, Z3(mk_le, smt_number(1), holes[k]));
        smt_assert(self->smt, Z3(mk_le, holes[k], smt_number(PIGEONS - 1)));
        for (int other = 0; other < k; other++)
            smt_assert(self->smt, Z3(mk_not, Z3(mk_eq, holes[k], holes[other])));
    }
    Budget *budget = &self->work.budget;
    Ticks before = budget->ticks;
    assert_int_equal(smt_check_within(self->smt, NULL, 0, FEW_TICKS), VERDICT_UNKNOWN);
    assert_true(budget->ticks >= before + FEW_TICKS);
    assert_int_equal(budget_run(budget, FEW_TICKS, check, self->smt), STOP_TICKS);
    assert_int_equal(budget_run(budget, TICKS_UNLIMITED, check, self->smt), STOP_NONE);
}

int main(void) {
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
    const struct CMUnitTest tests[] = {TEST(images_are_exact), TEST(a_register_takes_a_letter),
                                       TEST(an_error_of_z3_stops_the_attempt),
                                       TEST(a_check_is_counted_and_can_be_resumed)};
    return cmocka_run_group_tests_name("Parikh images", tests, NULL, NULL);
}
