// What a name means where.
#include "tests/support/marked.h"

static void binders(void **state) {
    (void)state;
    expect_marks("(assert (let ((a 1) (b «undeclared:a»)) (= a b)))(assert «undeclared:a»)");
    expect_marks("(declare-const a Bool)(assert (and (let ((a 1)) (let ((a \"s\") (b a)) (= "
                 "(str.len a) b))) a))");
    expect_marks("(assert (and (forall ((x Int)) (> x 0)) (> «undeclared:x» 0)))");
    expect_marks("(define-fun f ((n Int)) Int («undeclared:f» n))(assert (= «undeclared:n» 1))");
    expect_marks("(define-fun-rec f ((n Int)) Int (f n))");
    expect_marks("(define-funs-rec ((e ((n Int)) Bool) (o ((n Int)) Bool)) ((o n) (e n)))");
    expect_marks("(assert (and (! true :named a) a))(assert (! false :named «redeclared:a»))");
}

static void redeclaring_and_overloading(void **state) {
    (void)state;
    expect_marks("(declare-const x Int)(push)(declare-fun «redeclared:x» () Int)");
    expect_marks(
        "(declare-sort S 0)(define-sort «redeclared:S» () Int)(declare-sort «redeclared:Bool» 0)");
    expect_marks("(declare-sort S 0)(declare-const S S)");
    expect_marks(
        "(declare-fun f (Int) Int)(declare-fun f (Real) Bool)(assert (f 1.5))(assert (= (f 1) 1))");
    expect_marks(
        "(declare-const x Int)(declare-const x Bool)(assert (as x Bool))(assert «redeclared:x»)");
    expect_marks("(declare-const str String)(declare-const split Int)(declare-sort List "
                 "0)(declare-sort Set 0)");
    expect_marks("(declare-fun abs (String) Int)(assert (= (abs \"a\") (abs 1)))");
}

static void the_assertion_stack(void **state) {
    (void)state;
    expect_marks(
        "(push 2)(declare-const x Int)(pop 1)(declare-const x Int)(pop)(declare-const x Int)");
    expect_marks("(push)(declare-const x Int)(pop)(assert (= «undeclared:x» 1))");
    expect_marks(
        "(set-option :global-declarations true)(push)(declare-const x Int)(pop)(assert (= x 1))");
    expect_marks("(push 1)«arity:(pop 2)»(pop 1)");
    expect_marks("(push 4000000000)(pop 4000000000)(push «limit:99999999999»)");
    expect_marks("(declare-const x Int)(push)(reset)(assert «undeclared:x»)«arity:(pop)»");
    expect_marks("(declare-const x Int)(reset-assertions)(assert (= x 1))");
    expect_marks("(declare-const x Int)(reset-assertions)(declare-const x Bool)(assert x)");
}

static void near_names(void **state) {
    (void)state;
    expect_message("(declare-const total Int)(assert (> totla 0))",
                   "`totla` is not declared; did you mean `total`?");
    expect_message("(assert (let ((width 1)) (> widht 0)))",
                   "`widht` is not declared; did you mean `width`?");
    expect_message("(assert (= (str.to_in \"1\") 1))",
                   "`str.to_in` is not declared; did you mean `str.to_int`?");
    expect_message("(declare-const s string)",
                   "the sort `string` is not declared; did you mean `String`?");
    expect_message("(declare-const x Int)(assert (> y 0))", "`y` is not declared");
    expect_message("(assert (> tail 0))", "`tail` is not declared");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(binders),
        cmocka_unit_test(redeclaring_and_overloading),
        cmocka_unit_test(the_assertion_stack),
        cmocka_unit_test(near_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
