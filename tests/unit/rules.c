#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "tests/support/analysed.h"

static void expect(const char *script, const char *summary) {
    Analysed *analysed = analysed_new(script);
    assert_string_equal(analysed_summary(analysed), summary);
    analysed_free(analysed);
}

// The first warning's message has `part`, and its related locations cover `related`.
static void expect_details(const char *script, const char *part, const char *related) {
    Analysed *analysed = analysed_new(script);
    assert_true(analysed->warnings.count > 0);
    const Diagnostic *warning = &analysed->warnings.items[0];
    if (!strstr(warning->message, part)) fail_msg("no '%s' in: %s", part, warning->message);
    Buffer places = {.arena = &analysed->arena};
    array_each (place, &warning->related)
        buffer_format(&places, "%s%s", places.count ? "; " : "",
                      analysed_text(analysed, place->range));
    assert_string_equal(buffer_text(&places), related);
    analysed_free(analysed);
}

static void a_second_definition_is_reported(void **state) {
    (void)state;
    expect("(assert (= x (f a))) (assert (= (g a) x))", "redefinition (= (g a) x)");
    expect("(assert (= x (f a))) (assert (= (f a) x))", "");
    expect("(assert (= x (f a))) (assert (= x (g a))) (assert (= (g a) x))",
           "redefinition (= x (g a))");
    expect("(assert (= x (f a) (g a)))", "redefinition (= x (f a) (g a))");
    expect("(assert (= x (str.from_int i))) (assert (= x (f a)))", "redefinition (= x (f a))");
    expect_details("(assert (= x (f a)))\n(assert (= x (g a)))",
                   "`x` is defined twice, here and on line 2", "(= x (f a))");
}

static void only_positive_equalities_count(void **state) {
    (void)state;
    expect("(assert (= x (f a))) (assert (not (= x (g a)))) (assert (distinct x (g b)))", "");
    expect("(assert (= x (f a))) (assert (=> (= x (g a)) p))", "");
    expect("(assert (= x (f a))) (assert (=> p (= x (g a))))", "redefinition (= x (g a))");
    expect("(assert (= x (f a))) (assert (not (distinct x (g a))))",
           "redefinition (distinct x (g a))");
    expect("(assert (not (or (not (= x (f a))) (not (= x (g a))))))", "redefinition (= x (g a))");
    expect("(assert (= p (= (f a) (g b))))", "equation (= (f a) (g b))");
    expect("(assert (< 0 (ite (= (f a) (g b)) i j)))", "equation (= (f a) (g b))");
    expect("(assert (not (distinct x (f a) (g a))))", "equation (distinct x (f a) (g a))");
}

static void a_ground_side_makes_a_test(void **state) {
    (void)state;
    expect("(assert (= x (f a))) (assert (= x (g b))) (assert (= x \"k\"))", "");
    expect("(assert (= (f a) (g y))) (assert (= y (f z))) (assert (= \"k\" z))", "");
    expect("(assert (= (f a) (g b) \"k\"))", "");
    expect("(assert (= (f a) (str.from_int i))) (assert (= i (+ j 1))) (assert (= j 2))", "");
    expect("(assert (= (f a) (g y))) (assert (or p (= y \"k\")))", "equation (= (f a) (g y))");
    expect("(assert (= x (f y))) (assert (= y (f x))) (assert (= y \"\"))", "");
}

static void equal_variables_are_merged(void **state) {
    (void)state;
    expect("(assert (= x (f a))) (assert (= x y)) (assert (= z y)) (assert (= z x))", "");
    expect("(assert (= x (f a))) (assert (= y (f b))) (assert (= x y)) (assert (= a b))", "");
    expect_details("(assert (= x (f a))) (assert (= y (g a))) (assert (= x y))",
                   "`y` is defined here, and is equal to `x`", "(= x (f a))");
    expect_details("(assert (= x (f y))) (assert (= x y))", "x → y = x", "(= x (f y))");
}

static void cycles_are_spelled(void **state) {
    (void)state;
    expect("(assert (= x (f x)))", "cycle (= x (f x))");
    expect("(assert (= q (seq.extract r 1 (seq.len q))))", "");
    expect("(assert (= x (str.at y (str.indexof x \"a\" 0))))", "");
    expect_details("(assert (= b (f c))) (assert (= c (h d a))) (assert (= a (g b)))",
                   "a → b → c → a", "(= a (g b)); (= b (f c)); (= c (h d a))");
    expect("(assert (= x (f x))) (assert (= y (h x y)))", "cycle (= x (f x)); cycle (= y (h x y))");
}

static void arms_do_not_conflict(void **state) {
    (void)state;
    expect("(assert (or (= x (f a)) (= x (g a))))", "");
    expect("(assert (ite p (= x (f y)) (= y (g x))))", "");
    expect("(assert (= y (f a))) (assert (ite p (= x (f y)) (= x a)))", "");
    expect("(assert (or (= x (f a)) p)) (assert (or (= x (g a)) o))", "redefinition (= x (g a))");
    expect("(assert (or (= x (g a)) (= x (f a)))) (assert (= x (f a)))",
           "redefinition (= x (f a))");
    expect("(assert (let ((e (= x (f a)))) (or (and e p) (and e (= x (g a))))))",
           "redefinition (= x (g a))");
    expect("(assert (or (= x (f y)) (= y x))) (assert (= x (f y)))", "cycle (= x (f y))");
    expect("(assert (= x (f a))) (assert (or p (and (= y z) (= y x) (= z b))))", "");
    expect("(assert (= x (f a))) (assert (= z (g a))) (assert (or p (and (= y z) (= y x))))",
           "redefinition (= z (g a))");
}

static void operands_must_be_ground(void **state) {
    (void)state;
    expect("(assert (= q (str.split x y)))", "operand (str.split x y)");
    expect("(assert (= q (str.split x y))) (assert (= y \",\"))", "");
    expect("(assert (not (str.in_re x (re.* (str.to_re y)))))",
           "operand (str.in_re x (re.* (str.to_re y)))");
    expect("(assert (str.contains \"abc\" x)) (assert (str.contains x \"b\"))", "");
    expect("(assert (str.contains x y))", "operand (str.contains x y)");
    expect("(assert (= x (str.replace a \"k\" b)))", "");
    expect("(assert (= x (str.replace_all a \"k\" b)))", "operand (str.replace_all a \"k\" b)");
    expect("(declare-const e RegLan) (assert (= e re.all)) (assert (str.in_re x e))", "");
    expect("(declare-fun u (String) String) (assert (= x (u a)))", "");
    expect("(define-fun-rec u ((s String)) String (u s)) (assert (= x (u a)))", "operand (u a)");
    expect_details("(assert (= x (seq.join q (f y))))",
                   "the separator of `seq.join` depends on `y`", "y");
}

static void a_transducer_defines_its_output(void **state) {
    (void)state;
    expect("(assert (T x y)) (assert (= x (f a))) (assert (T (f y) \"k\"))", "");
    expect("(assert (T x y)) (assert (= y (f a)))", "redefinition (= y (f a))");
    expect("(assert (= x (f y))) (assert (T x y))", "cycle (T x y)");
    expect("(assert (T x x))", "cycle (T x x)");
    expect("(assert (T x (f y)))", "equation (T x (f y))");
    expect("(assert (not (T x y)))", "operand (T x y)");
}

static void definitions_are_looked_through(void **state) {
    (void)state;
    expect("(define-fun set ((s String) (t String)) Bool (= s (f t)))"
           "(assert (set x a)) (assert (and p (set x b)))",
           "redefinition (set x b)");
    expect("(assert (let ((s x)) (= s (f x))))", "cycle (= s (f x))");
    expect("(assert (! (= x (f a)) :named n)) (assert n)", "");
    expect("(assert (forall ((s String)) (= (f s) (g s))))", "");
}

static void each_check_has_its_own_assertions(void **state) {
    (void)state;
    expect("(push 1) (assert (= x (f a))) (check-sat) (pop 1) (assert (= x (g a))) (check-sat)",
           "");
    expect("(assert (= x (f a))) (check-sat) (assert (= x (g a)))", "");
    expect("(assert (= x (f a))) (check-sat) (assert (= x (g a))) (check-sat) (check-sat)",
           "redefinition (= x (g a))");
    expect("(assert (= x (f a))) (check-sat-assuming ((= x (g a)))) (check-sat)",
           "redefinition (= x (g a))");
    expect("(assert (= x (f a))) (check-sat p (= x (g a)))", "redefinition (= x (g a))");
    expect("(push 2) (assert (= x (f x))) (pop 1) (check-sat)", "");
    const char *frame = "(assert (= q (str.split x y))) (push 1) (assert (= y \",\")) (check-sat)";
    Arena arena = {0};
    expect(frame, "");
    expect(arena_format(&arena, "%s (pop 1) (check-sat)", frame), "operand (str.split x y)");
    arena_free(&arena);
}

static void errors_hide_no_other_violation(void **state) {
    (void)state;
    expect("(assert (= x (f oops))) (assert (= x (g a))) (assert (= y (f y)))",
           "cycle (= y (f y))");
}

static void edits_are_followed(void **state) {
    (void)state;
    Analysed *analysed = analysed_new("(define-fun k () String (f a)) (assert (= x k))");
    const char *text = document_source(analysed->document)->text.items;
    uint32_t at = (uint32_t)(strstr(text, "(f a)") - text) + 3;
    for (int i = 0; i < 20; i++) {
        document_edit(analysed->document, (Range){at, at + 1}, i % 2 ? "a" : "x", 1);
        analysed_refresh(analysed);
        assert_string_equal(analysed_summary(analysed), i % 2 ? "" : "cycle (= x k)");
    }
    analysed_free(analysed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_second_definition_is_reported),
        cmocka_unit_test(only_positive_equalities_count),
        cmocka_unit_test(a_ground_side_makes_a_test),
        cmocka_unit_test(equal_variables_are_merged),
        cmocka_unit_test(cycles_are_spelled),
        cmocka_unit_test(arms_do_not_conflict),
        cmocka_unit_test(operands_must_be_ground),
        cmocka_unit_test(a_transducer_defines_its_output),
        cmocka_unit_test(definitions_are_looked_through),
        cmocka_unit_test(each_check_has_its_own_assertions),
        cmocka_unit_test(errors_hide_no_other_violation),
        cmocka_unit_test(edits_are_followed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
