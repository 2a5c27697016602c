// Damage stays in its own command, and no layout is taken for damage.
#include "tests/support/marked.h"

static void any_layout_is_valid(void **state) {
    (void)state;
    expect_marks("; only a comment");
    expect_marks("(assert\n"
                 "(and\n"
                 "(= 1 1)\n"
                 "(= 2 2)\n"
                 ")\n"
                 ")(check-sat)");
    expect_marks("( ; why\n"
                 " assert true ; (not this\n"
                 ")");
    expect_marks("(set-info :source |one\n"
                 "(assert x\n"
                 "(check-sat)\n"
                 "\"|)\n"
                 "(check-sat)");
    expect_marks("(assert (= \"\n"
                 "(assert ; |\n"
                 "(check-sat)\" \"\"\")\"))");
    expect_marks("(set-info :replay\n"
                 "(assert\n"
                 "(declare-const x Int)\n"
                 "(check-sat)))");
    expect_marks("(assert (! true :note (\n"
                 "(check-sat)\n"
                 "(check-sat))))");
    expect_marks("(declare-datatype S ((none)\n"
                 "(push (top Int) (pop S))))\n"
                 "(assert (= none\n"
                 "(pop\n"
                 "(push 1 none))))");
    expect_marks("(declare-fun get-value (Int) Int)\n"
                 "(assert (= 1\n"
                 "(get-value 1)))");
    expect_marks("(declare-const |a b| Int)(declare-const c Int)(assert (= |a b| |c| c))");
    expect_marks("(declare-fun lambda (Real) Real)(assert (> (lambda 1.5) 0))");
}

static void a_missing_parenthesis(void **state) {
    (void)state;
    expect_marks("«syntax:(assert» (= 1 1)\n"
                 "(declare-const x Int)\n"
                 "(assert (= x «undeclared:y»))");
    expect_marks("«syntax:(assert» (= 1 1) (declare-const x Int) (assert (= x «undeclared:y»))");
    expect_marks("«syntax:(assert» (and (= 1 1 (< 1 2))\n"
                 "(push 1)\n"
                 "(pop 1)");
    expect_marks("  «syntax:(assert» true\n"
                 "  (push)\n"
                 "  (assert «sort:1»)\n"
                 "  (pop)");
    expect_marks("«syntax:(set-option» :produce-models true\n"
                 "(declare-const x Int)\n"
                 "(assert (= x 1))«syntax:)»");
    expect_marks("«syntax:(push» 1\n"
                 "«syntax:(push» 1\n"
                 "(pop 2)");
    expect_marks("«syntax:declare-const» x Int)\n"
                 "(assert (= x 1))");
    expect_marks("(assert true\n"
                 "«syntax:(assert false)»)");
    expect_message("(assert (and (= 1 1)", "this `assert` is never closed: 2 `)` are missing");
}

static void an_extra_parenthesis(void **state) {
    (void)state;
    expect_marks("(assert true)«syntax:)»\n"
                 "(assert «sort:1»)");
    expect_marks("(assert (and (= 1 1)))\n"
                 "  (= 2 2)\n"
                 "  (= 3 3)«syntax:)»)\n"
                 "(assert «sort:1»)");
    expect_marks("(assert (let ((a 1))) (= a a))«syntax:)»");
    expect_marks("«syntax:(»(declare-const x Int)\n"
                 "(assert (= x 1))");
    expect_marks("(assert («syntax:(= 1 1)» true))");
}

static void an_unclosed_literal(void **state) {
    (void)state;
    expect_marks("(assert (= \"\" «syntax:\"a))»\n"
                 "(declare-const x String)\n"
                 "(assert (= x \"b\"))\n"
                 "(assert «sort:x»)");
    expect_marks("(assert (and (= \"\" «syntax:\"a)»\n"
                 "  (= \"\" \"b\")))\n"
                 "(assert «sort:1»)");
    expect_marks("(declare-const «syntax:|x Int)»\n"
                 "(assert «sort:1»)");
    expect_message(
        "(echo \"a\\\"\")",
        "this string is never closed; a quote inside a string is written `\"\"`, not `\\\"`");
}

static void a_damaged_declaration_still_declares(void **state) {
    (void)state;
    expect_marks("«syntax:(declare-const» x (Seq String)\n"
                 "(assert (= (seq.len x) 1))");
    expect_marks("«syntax:(define-fun» f ((a Int) Int a)\n"
                 "(assert (= (f 1) 1))");
    expect_marks("«syntax:(define-fun» f () String \"a\"\n"
                 "(assert (= f \"a\"))");
    expect_marks("(define-fun f () String «syntax:\"a)»\n"
                 "(assert (= f \"a\"))");
    expect_marks("(define-fun f ((a Int))) Int a«syntax:)»\n"
                 "(assert (= (f 1) 1))");
    expect_marks("(declare-fun f «syntax:Int» Int)(assert (= (f 1) 1))(declare-fun f (Int) Int)");
    expect_marks("(declare-const x «undeclared:Foo»)(assert (= (+ x 1) (str.len x)))");
    expect_marks("(«syntax:declare-cnst» x Int)(assert (= x 1))");
    expect_marks("«syntax:(declare-datatype» D ((A (n Int) (B)))\n"
                 "(declare-const d D)\n"
                 "(assert (or (is-B d) ((_ is A) d) (= (n d) 1)))");
    expect_marks("«syntax:(define-funs-rec» ((f () Int) (g () Int) (1 2))\n"
                 "(assert (= f g))");
    expect_marks("«syntax:(assert» (! (let (a) :named n)\n"
                 "(assert n)");
    expect_marks("(declare-sort S «syntax:x»)(declare-const s (S Int))");
}

static void text_that_is_no_command(void **state) {
    (void)state;
    expect_marks("«syntax:// a comment»\n"
                 "(check-sat)");
    expect_marks("(«syntax:asert» true)\n"
                 "(«syntax:asert» true)");
    expect_marks("(assert (= \"a\" «syntax:“»a”))(assert «sort:1»)");
    expect_message("(ASSERT true)",
                   "`ASSERT` is not a command, as case matters; did you mean `assert`?");
    expect_message("(= 1 1)",
                   "`=` is not a command; to state a formula, write `(assert …)` around it");
    expect_message("(declare-fun f (Int))",
                   "expected a sort before `)`; the form is `(declare-fun name (Sort …) Sort)`");
}

static void commands_of_solvers(void **state) {
    (void)state;
    expect_marks("(declare-const x Int)(minimize x)(eval (+ x 1) :completion true)(simplify x)");
    expect_marks(
        "(check-sat-using (then simplify smt))(assert-soft true :weight 2 :id g)(get-objectives)");
    expect_marks("(declare-rel r (Int))(declare-var v Int)(rule (r v))(query r)");
    expect_marks("(maximize «undeclared:x»)");
}

static void odd_bytes(void **state) {
    (void)state;
    expect_marks("\xEF\xBB\xBF(check-sat) ; caf\xE9\r(assert (= \"«syntax:\xE9»\" "
                 "\"\xF0\x9F\x98\x80\"))\r\n");
    expect_message(
        "(assert\xC2\xA0true)",
        "unexpected character `\xC2\xA0` (U+00A0); it is a no-break space: use a plain one");
    const char script[] = "(assert (= \"a\0b\" \"\"))";
    Document *document = document_new(script, sizeof script - 1);
    assert_int_equal(document_command(document, 0)->terms.items[0]->args[0]->word.length, 3);
    document_free(document);
}

static void string_escapes(void **state) {
    (void)state;
    Document *document =
        document_of("(eval \"\"\"\\u{41}\\u0042\\u{2FFFF}é\\n\\u{30000}\\u{}\\u12\")");
    Buffer out = {0};
    word_print(&out, document_command(document, 0)->terms.items[0]->word);
    assert_string_equal(buffer_text(&out),
                        "\"\"\"AB\\u{2ffff}\\u{e9}\\u{5c}n\\u{5c}u{30000}\\u{5c}u{}\\u{5c}u12\"");
    buffer_free(&out);
    document_free(document);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_layout_is_valid),
        cmocka_unit_test(a_missing_parenthesis),
        cmocka_unit_test(an_extra_parenthesis),
        cmocka_unit_test(an_unclosed_literal),
        cmocka_unit_test(a_damaged_declaration_still_declares),
        cmocka_unit_test(text_that_is_no_command),
        cmocka_unit_test(commands_of_solvers),
        cmocka_unit_test(odd_bytes),
        cmocka_unit_test(string_escapes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
