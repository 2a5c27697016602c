// Since sat is only answered after evaluation, problems with a planted model are the test for
// soundness; and inside the fragment, for completeness.
// PLANTED_FROM and PLANTED_COUNT in the environment choose other seeds.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/support/planted_try.h"

static long setting(const char *name, long preset) {
    const char *text = getenv(name);
    return text ? strtol(text, NULL, 10) : preset;
}

static void try_seeds(SolveOptions options, bool outside) {
    long from = setting("PLANTED_FROM", 0), count = setting("PLANTED_COUNT", PLANTED_QUICK_SEEDS),
         faults = 0, decided = 0;
    options.seconds = options.engines == ENGINES_POSITIONS ? 0.3 : 2;
    options.memory_bytes = 1 << 30;
    for (long seed = from; seed < from + count; seed++)
        faults += !planted_try((Choices){.seed = seed}, options, outside, &decided);
    printf("%ld of %ld decided\n", decided, count);
    assert_int_equal(faults, 0);
    assert_true(decided > count / 2);
}

static void total_bounds(void **state) {
    (void)state;
    try_seeds((SolveOptions){.engines = ENGINES_PROCEDURE}, false);
}

static void strict_bounds(void **state) {
    (void)state;
    try_seeds((SolveOptions){.engines = ENGINES_PROCEDURE, .strict_bounds = true}, false);
}

static void outside_the_fragment(void **state) {
    (void)state;
    try_seeds((SolveOptions){0}, true);
}

static void positions_alone(void **state) {
    (void)state;
    try_seeds((SolveOptions){.engines = ENGINES_POSITIONS}, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(total_bounds), cmocka_unit_test(strict_bounds),
        cmocka_unit_test(outside_the_fragment), cmocka_unit_test(positions_alone)};
    return cmocka_run_group_tests_name("planted models", tests, NULL, NULL);
}
