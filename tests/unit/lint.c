// Warnings and hints about valid text, and the comments that turn diagnostics off.
#include "tests/support/marked.h"

#define QUIET "; smtseq: allow-file unused\n"

static void escapes(void **state) {
    (void)state;
    expect_lints(
        "(assert (= \"a«escape:\\n»b«escape:\\x41»«escape:\\101»«escape:\\0»\" \"«escape:é😀»\"))");
    expect_lints("(assert (= \"«escape:\\u{110000}» «escape:\\u41» «escape:\\U0001F600»\" \"\"))");
    expect_lints("(assert (= \"\\u{a}\\u0041 \\d \\\\n \\x4 \\1 c:\\users\\\" \"\"\"\\\"))");
    expect_lints("(echo \"é\\n\")(set-info :source \"é\")");
    expect_lints("«syntax:(assert» (= \"«escape:\\t»\" \"\")");
}

static void old_names(void **state) {
    (void)state;
    expect_lints(
        "(assert («deprecated:str.in.re» \"\" («deprecated:re.loop» «deprecated:re.nostr» 1 2)))");
    expect_lints("(assert (str.in_re \"\" ((_ re.loop 1 2) (re.loop re.none (+ 1 1)))))");
    expect_lints("(assert (= (bv2nat #x1) (seq.len (str.reverse \"a\"))))");
    expect_lints("(declare-fun implies (Int) Bool)(assert (implies 1))");
}

static void unused_symbols(void **state) {
    (void)state;
    expect_lints("(declare-sort «unused:U» 0)(declare-const «unused:x» Int)(declare-const _y Int)");
    expect_lints("(define-fun f ((a Int) («unused:b» Int)) Int a)(assert (> (f 1 2) 0))");
    expect_lints("(assert (let ((«unused:a» 1)) (forall ((«unused:b» Int) (a Bool)) a)))");
    expect_lints("(define-fun-rec «unused:f» ((a Int)) Int (f a))");
    expect_lints("(define-funs-rec ((f () Int) (g () Int)) (g f))(assert (! true :named n))");
    expect_lints("(push)(declare-const «unused:x» Int)(pop)(declare-const x Bool)(assert x)");
    expect_lints("(declare-datatype L ((n) (c (h Int) (t L))))"
                 "(assert (match n (((c a b) true) (other false))))");
}

static void names_in_unchecked_text_are_uses(void **state) {
    (void)state;
    expect_lints("(declare-const x Int)(get-qe (> x 0))");
    expect_lints(
        "(declare-const x Int)(declare-const «unused:y» Int)\n(assert (let «syntax:x» x))");
}

static void indices_out_of_range(void **state) {
    (void)state;
    expect_lints(
        QUIET "(declare-const q (Seq String))(declare-const x String)"
              "(define-const a String «out-of-range:(seq.nth q (- 1))»)"
              "(define-const b (Seq String) «out-of-range:(seq.extract q 0 (- 1))»)"
              "(define-const two (Seq String) (seq.++ (seq.unit x) (seq.at q 9)))"
              "(define-const c String «out-of-range:(seq.nth (seq.write two 1 x) 2)»)"
              "(define-const d String «out-of-range:(seq.nth (str.split \"a,b\" \",\") (+ 1 1))»)"
              "(define-const e String (seq.nth (seq.++ two q) 99999999999999999999))"
              "(define-const f String (str.at \"\" 1))");
    expect_lints("(assert (= 1 «out-of-range:(seq.nth (as seq.empty (Seq Int)) 0)»))");
}

static void empty_matches(void **state) {
    (void)state;
    expect_lints(QUIET
                 "(declare-const x String)(define-const r RegLan (re.* re.allchar))"
                 "(define-const a (Seq String) (str.match_all x «empty-match:r»))"
                 "(define-const b (Seq String) (str.split x «empty-match:\"\"»))"
                 "(define-const c String (str.replace_re x «empty-match:re.all» x))"
                 "(define-const d (Seq String) (seq.filter (str.splitre x (re.+ re.allchar)) r))");
}

static void comments_allow_codes(void **state) {
    (void)state;
    expect_lints("; smtseq: allow escape, unused because of a tool\n"
                 "(declare-const a Int)\n(declare-const «unused:b» Int)\n"
                 "(declare-const c Int) ;; smtseq: allow unused\n(declare-const «unused:d» Int)\n"
                 "(declare-const e ; smtseq: allow unused\n Int)\n"
                 "; smtseq: allow escape\n(declare-const «unused:f» Int)");
    expect_lints("(assert x)(assert «sort:1»)\n;smtseq:allow-file undeclared");
    expect_lints("(declare-const «unused:a» Int)(echo \"; smtseq: allow-file unused\")");
}

static void only_changed_commands_are_linted_again(void **state) {
    (void)state;
    Arena arena = {0};
    Document *document = document_of("(declare-const x Int)(declare-const y Int)(assert (> x 0))");
    Diagnostics before = {.arena = &arena}, after = before;
    document_lints(document, &before);
    document_edit(document, range_of(document, "x", 1), "y", 1);
    document_lints(document, &after);
    assert_int_equal(document_work(document).linted, 4);
    assert_int_equal(before.count + after.count, 2);
    assert_int_equal(before.items[0].range.start, range_of(document, "y", 0).start);
    assert_int_equal(after.items[0].range.start, range_of(document, "x", 0).start);
    document_free(document);
    arena_free(&arena);
}

static void a_listing_counts_the_later_hints(void **state) {
    (void)state;
    Arena arena = {0};
    Diagnostics list = {.arena = &arena};
    for (int i = 0; i < 10; i++)
        diagnostics_add(&list, i % 2 ? CODE_UNUSED : CODE_ESCAPE, (Range){0}, "m");
    diagnostics_condense_hints(&list);
    assert_int_equal(list.count, 8);
    assert_string_equal(list.items[5].message, "m (and 2 more of this kind)");
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(escapes),
        cmocka_unit_test(old_names),
        cmocka_unit_test(unused_symbols),
        cmocka_unit_test(names_in_unchecked_text_are_uses),
        cmocka_unit_test(indices_out_of_range),
        cmocka_unit_test(empty_matches),
        cmocka_unit_test(comments_allow_codes),
        cmocka_unit_test(only_changed_commands_are_linted_again),
        cmocka_unit_test(a_listing_counts_the_later_hints),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
