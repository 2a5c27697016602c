// Conflict analysis: a conflict names the literals that it needs, and leaves out the others.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "solver/engines/propagation/propagation.h"
#include "tests/support/tunings.h"
#include "tests/support/workbench.h"

static void reasons_are_sets(void **state) {
    (void)state;
    Arena arena = {0};
    Reason *shared = reason_union(&arena, reason_of(&arena, 1), reason_of(&arena, 64));
    for (int i = 0; i < 100; i++) // as a tree, it would have 2^100 leaves
        shared = reason_union(&arena, reason_union(&arena, shared, reason_of(&arena, 130)), shared);
    Conflict conflict = conflict_new(&arena, 131), other = conflict_new(&arena, 131);
    conflict_add(conflict, &arena, reason_union(&arena, NULL, shared));
    conflict_add(other, &arena, reason_of(&arena, 63));
    conflict_merge(conflict, other);
    for (uint32_t k = 0; k <= 130; k++)
        assert_int_equal(conflict_has(conflict, k), k == 1 || k == 63 || k == 64 || k == 130);
    assert_true(conflict_take(conflict, 64));
    assert_false(conflict_take(conflict, 64));
    conflict_clear(conflict);
    assert_false(conflict_has(conflict, 1));
    arena_free(&arena);
}

// Each literal that starts with * must be in the conflict, and no other. Gives the number of cuts.
static uint64_t expect_conflict(const char *const *texts, size_t count) {
    Workbench bench = workbench_new(propagation_alone());
    Solver *solver = bench.solver;
    Workspace *work = &solver->work;
    Literals literals = literals_new(solver, NULL);
    Terms formulas = {0};
    for (size_t k = 0; k < count; k++) {
        const Term *term = workbench_term(&bench, texts[k] + (texts[k][0] == '*'));
        array_push(&work->lasting, &formulas, rewrite(&solver->plain, term));
        literals_justify(&literals, array_last(&formulas), true);
    }
    assert_int_equal(literals.list.count, count);
    assert_true(z3_load());
    Accuracy accuracy = accuracy_new(solver, &formulas);
    Network network = network_build(&literals, &(Pins){0}, &accuracy);
    Terms variables = variables_of(&work->lasting, &formulas);
    Smt *arithmetic = NULL;
    Propagation search = {
        solver,
        work,
        &network,
        &formulas,
        &variables,
        .arithmetic = &arithmetic,
        .conflict = conflict_new(&work->branch, literals.list.count + network.nodes.count)};
    Verdict verdict = propagation_start(&search);
    for (bool open = verdict == VERDICT_UNKNOWN; open;) open = backward_move(&search, &verdict);
    assert_int_equal(verdict, VERDICT_UNSAT);
    for (uint32_t k = 0; k < count; k++)
        if (conflict_has(search.conflict, k) != (texts[k][0] == '*')) fail_msg("at %s", texts[k]);
    uint64_t cuts = work->counters[COUNTER_CUTS];
    smt_close(arithmetic);
    workbench_free(&bench);
    return cuts;
}

#define CONFLICT(...)                                                                              \
    expect_conflict((const char *[]){__VA_ARGS__}, COUNT_OF(((const char *[]){__VA_ARGS__})))

static void through_images(void **state) {
    (void)state;
    CONFLICT("*(= y (str.to_lower x))", "(str.prefixof \"b\" z)", "*(str.contains y \"A\")");
    CONFLICT("*(not (str.contains x \",\"))", "(str.contains y \",\")",
             "*(> (seq.len (str.split x \",\")) 1)");
}

static void through_arithmetic(void **state) {
    (void)state;
    CONFLICT("*(str.in_re x (re.* (str.to_re \"ab\")))", "(< j 4)", "(str.contains y \"a\")",
             "*(= (str.len x) (+ 1 (* 2 i)))", "(< (str.len y) j)");
}

static void over_cuts(void **state) {
    (void)state;
    const char *odd = "*(str.in_re (str.++ x x) (re.++ re.allchar (re.* ((_ re.^ 2) re.allchar))))";
    uint64_t alone = CONFLICT(odd);
    assert_true(alone > 1);
    // Whichever comes first, the cuts of the other concatenation are not all tried for it.
    const char *other = "(str.contains (str.++ y z) \"abcdefgh\")";
    assert_true(CONFLICT(other, odd) <= alone + 1);
    assert_true(CONFLICT(odd, other) <= alone + 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reasons_are_sets), cmocka_unit_test(through_images),
        cmocka_unit_test(through_arithmetic), cmocka_unit_test(over_cuts)};
    return cmocka_run_group_tests_name("conflict analysis", tests, NULL, NULL);
}
