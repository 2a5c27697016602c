// Since sat is only answered after evaluation, problems with a planted model are the test for
// soundness; and inside the fragment, for completeness. In the environment, PLANTED_FROM and
// PLANTED_COUNT choose other seeds, PLANTED_ONLY one of the tests below, and PLANTED_VERBOSE prints
// each problem before it is solved.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "solver/driver/strategy.h"
#include "tests/support/planted_try.h"

enum { SCRAMBLED_SEEDS = 1000 };

static long setting(const char *name, long preset) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : preset;
}

// A stage that does not apply takes one tick to say so.
static void note_stages(const SolveResult *result, bool *reached) {
    array_each (statistic, &result->statistics)
        for (int i = 0; i < STAGE_COUNT; i++)
            reached[i] |= statistic->value > 10 &&
                          strncmp(statistic->name, strategy[i].name, strlen(strategy[i].name)) == 0;
}

static void try_seeds(PlantedMode mode, long preset_count, bool *reached) {
    long from = setting("PLANTED_FROM", 0), count = setting("PLANTED_COUNT", preset_count);
    long faults = 0, decided = 0;
    for (long seed = from; seed < from + count; seed++) {
        Arena arena = {0};
        SolveResult result;
        faults += !planted_try((Choices){.seed = seed}, mode, &arena, &result);
        decided += result.verdict == VERDICT_SAT;
        if (reached) note_stages(&result, reached);
        arena_free(&arena);
    }
    printf("%ld of %ld decided\n", decided, count);
    assert_int_equal(faults, 0);
    assert_true(count < preset_count || decided > count / 2);
}

static void total_bounds(void **state) {
    (void)state;
    try_seeds(PLANTED_TOTAL, PLANTED_QUICK_SEEDS, NULL);
}

static void strict_bounds(void **state) {
    (void)state;
    try_seeds(PLANTED_STRICT, PLANTED_QUICK_SEEDS, NULL);
}

static void outside_the_fragment(void **state) {
    (void)state;
    try_seeds(PLANTED_OUTSIDE, PLANTED_QUICK_SEEDS, NULL);
}

static void by_positions(void **state) {
    (void)state;
    try_seeds(PLANTED_POSITIONS, PLANTED_QUICK_SEEDS, NULL);
}

static void scrambled(void **state) {
    (void)state;
    bool reached[STAGE_COUNT] = {0};
    try_seeds(PLANTED_SCRAMBLED, SCRAMBLED_SEEDS, reached);
    for (int i = 0; i < STAGE_COUNT && !getenv("PLANTED_COUNT"); i++)
        if (!reached[i]) fail_msg("no problem has reached the stage %s", strategy[i].name);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(total_bounds),
                                       cmocka_unit_test(strict_bounds),
                                       cmocka_unit_test(outside_the_fragment),
                                       cmocka_unit_test(by_positions), cmocka_unit_test(scrambled)};
    if (getenv("PLANTED_ONLY")) cmocka_set_test_filter(getenv("PLANTED_ONLY"));
    return cmocka_run_group_tests_name("planted models", tests, NULL, NULL);
}
