// The rewriter: single rules, and on random terms that it keeps the value and gives a normal form.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "analysis/describe/describe.h"
#include "analysis/encoding/support.h"
#include "solver/operators/axioms.h"
#include "solver/operators/operator.h"
#include "tests/support/planted.h"
#include "tests/support/workbench.h"

enum { SEEDS = 300, TERMS_FOR_A_SEED = 12 };

static const char *text_of(Solver *solver, const Term *term) {
    Buffer text = {.arena = &solver->work.lasting};
    describe_smtlib(&text, term, DESCRIBE_LONG);
    return text.items;
}

static void expect_under(const char *assumption, const char *before, const char *after) {
    Workbench bench = workbench_new(tuning_default());
    Rewriter *plain = &bench.solver->plain;
    if (assumption) rewriter_assume(plain, rewrite(plain, workbench_term(&bench, assumption)));
    const Term *result = rewrite(plain, workbench_term(&bench, before));
    assert_string_equal(text_of(bench.solver, result), after);
    workbench_free(&bench);
}

static void expect(const char *before, const char *after) {
    expect_under(NULL, before, after);
}

static void formulas_and_sums(void **state) {
    (void)state;
    expect("(=> p (and p (not (not p))))", "true");
    expect("(xor p true)", "(not p)");
    expect("(- (+ i 2 i) (* 2 i))", "2");
    expect("(< (* 4 i) 6)", "(<= i 1)");
    expect("(= (* 2 i) 3)", "false");
    expect("(= (ite p 1 2) 2)", "(not p)");
    expect("(>= (mod i 3) 0)", "true");
}

static void words(void **state) {
    (void)state;
    expect("(str.len (str.rev (str.++ \"ab\" (str.to_lower x))))", "(+ (str.len x) 2)");
    expect("(= (str.++ \"ab\" x) (str.++ \"ac\" y))", "false");
    expect("(str.substr (str.++ \"ab\" x) 0 1)", "\"a\"");
    expect("(seq.join (str.split x \",\") \",\")", "x");
    expect("(str.in_re x (str.to_re (str.++ \"a\" \"b\")))", "(= x \"ab\")");
    expect("(seq.nth (seq.++ (seq.unit x) (seq.unit y) q) 1)", "y");
}

static void assumptions(void **state) {
    (void)state;
    expect_under("(< (str.len x) 3)", "(str.substr x 0 2)", "x");
    expect_under("(> (seq.len q) 5)", "(seq.nth (seq.write q 4 y) 4)", "y");
    expect_under("(> i 3)", "(ite (< i 2) x y)", "y");
}

static void violations_are_found(void **state) {
    (void)state;
    static const char *const texts[] = {
        "(str.substr x (+ 1 1) i)", "(str.at x i)", "(< i j)", "(not (not p))",
        "(str.indexof x y i)",      "(* i 2)"};
    Workbench bench = workbench_new(tuning_default());
    Rewriter *plain = &bench.solver->plain;
    for (size_t k = 0; k < COUNT_OF(texts); k++) {
        const Term *term = workbench_term(&bench, texts[k]);
        assert_non_null(normal_form_violation(plain, term));
        assert_null(normal_form_violation(plain, rewrite(plain, term)));
    }
    const Term *string = workbench_term(&bench, "x");
    assert_non_null(
        normal_form_violation(plain, term_make(plain->store, OP_NOT, &sort_bool, &string, 1)));
    workbench_free(&bench);
}

static void check_term(Solver *solver, Evaluator *evaluator, const Term *term) {
    Rewriter *plain = &solver->plain;
    const Term *result = rewrite(plain, term);
    if (normal_form_violation(plain, result)) fail_msg("not normal: %s", text_of(solver, result));
    Value value = evaluator_value(evaluator, term);
    if (value.kind == VALUE_UNKNOWN) return;
    if (!value_equal(value, evaluator_value(evaluator, result)))
        fail_msg("%s became %s", text_of(solver, term), text_of(solver, result));
    if (term_is_text(result)) result = make_length(plain, result);
    if (smt_interprets(result)) return;
    if (value_equal(evaluator_value(evaluator, axiom_of(plain, result)), value_bool(false)))
        fail_msg("a false axiom on %s", text_of(solver, result));
}

static void random_terms_keep_their_values(void **state) {
    (void)state;
    const Sort *sorts[] = {&sort_bool, &sort_int, &sort_string, &sort_sequence};
    for (long seed = 0; seed < SEEDS; seed++) {
        Planted *planted = planted_new((Choices){.seed = seed}, (PlantedKind){.outside = true});
        Solver *solver = solver_new(planted->store, budget_new(0, 0),
                                    seed % 2 ? tuning_scrambled((uint64_t)seed) : tuning_default());
        Model model = planted->model;
        model.reads.count = 0; // to the rewriter, a read out of range is ""
        Evaluator evaluator = solver_evaluator(solver, &solver->work.lasting, &model, false);
        for (int k = 0; k < TERMS_FOR_A_SEED; k++)
            check_term(solver, &evaluator, planted_term(planted, sorts[k % COUNT_OF(sorts)], 3));
        solver_free(solver);
        planted_free(planted);
    }
}

// What hover and the manual call decided, the solver must have rules for.
static void each_decided_operator_has_rules(void **state) {
    (void)state;
    for (Op op = 0; op < OP_COUNT; op++) {
        if (operator_support(op).level != SUPPORT_DECIDED ||
            operator_theory(op) == THEORY_REGEXES || op == OP_STR_TO_RE)
            continue;
        if (!operator_is_known(op)) fail_msg("%s has no rules", operator_name(op));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formulas_and_sums),
        cmocka_unit_test(words),
        cmocka_unit_test(assumptions),
        cmocka_unit_test(violations_are_found),
        cmocka_unit_test(random_terms_keep_their_values),
        cmocka_unit_test(each_decided_operator_has_rules),
    };
    return cmocka_run_group_tests_name("rewriter", tests, NULL, NULL);
}
