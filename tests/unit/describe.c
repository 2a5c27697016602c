#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "analysis/document/document.h"

typedef void (*Notation)(Buffer *out, const Term *term, size_t limit);

static void encoded(Buffer *out, const Term *term, size_t limit) {
    describe_encoded(out, term, true, limit);
}

static void expect(Notation notation, const char *source, const char *expected) {
    Buffer text = {0}, out = {0};
    buffer_format(&text,
                  "(declare-const x String) (declare-const q (Seq String)) (declare-const i Int)"
                  "(declare-const |a b| Bool) (define-fun digit () RegLan (re.range \"0\" \"9\"))"
                  "(get-value (%s))",
                  source);
    Document *document = document_new(text.items, text.count);
    const Command *command = document_command(document, document_command_count(document) - 1);
    assert_false(command->has_errors);
    notation(&out, command->terms.items[0], DESCRIBE_LONG);
    assert_string_equal(buffer_text(&out), expected ? expected : source);
    document_free(document);
    buffer_free(&text);
    buffer_free(&out);
}

static void smtlib_reads_back(void **state) {
    (void)state;
    expect(describe_smtlib, "(str.++ (seq.nth q (+ i 1)) \"a\"\"b\\u{a}\")", NULL);
    expect(describe_smtlib, "(and |a b| (= q (as seq.empty (Seq String))))", NULL);
    expect(describe_smtlib, "((_ re.loop 1 3) digit)", NULL);
    expect(describe_smtlib, "(forall ((n Int) (s String)) (< n (str.len s)))", NULL);
    expect(describe_smtlib, "(< 0.05 1.0 12.5)", NULL);
    expect(describe_smtlib, "((_ extract 3 0) #x1f)", "((_ extract 3 0) (_ bv31 8))");
    expect(describe_smtlib, "((as const (Array Int (_ BitVec 2))) (_ bv1 2))", NULL);
    expect(describe_smtlib, "(+ i -1)", "(+ i (- 1))");
}

static void terms_have_only_needed_parentheses(void **state) {
    (void)state;
    expect(describe_term, "(str.++ (seq.nth q 0) \".\")", "nth(q, 0) ++ \".\"");
    expect(describe_term, "(- (- i 1) (- i 2))", "i - 1 - (i - 2)");
    expect(describe_term, "(* (+ i 1) (- i))", "(i + 1) * -i");
    expect(describe_term, "(and (or |a b| (< i 1)) (not (= x \"\")))",
           "(|a b| or i < 1) and x != \"\"");
    expect(describe_term, "(not (and |a b| |a b|))", "not (|a b| and |a b|)");
    expect(describe_term, "(seq.++ (seq.unit x) (seq.unit \"\"))", "[x, \"\"]");
    expect(describe_term, "(not (str.in_re x digit))", "x not in /[0-9]/");
}

static void regexes_look_familiar(void **state) {
    (void)state;
    expect(describe_term, "(re.++ (re.+ digit) (re.opt (re.++ (str.to_re \".\") (re.* digit))))",
           "/[0-9]+(\\.[0-9]*)?/");
    expect(describe_term, "(re.union digit (str.to_re \"/\") (str.to_re \"-\"))", "/[0-9\\/-]/");
    expect(describe_term, "(re.union (str.to_re \"-\") (str.to_re \"]\"))", "/[\\-\\]]/");
    expect(describe_term, "(re.* (re.union (str.to_re \"ab\") (str.to_re \"\")))", "/(ab|())*/");
    expect(describe_term, "(re.+ (re.diff re.allchar digit))", "/[^0-9]+/");
    expect(describe_term, "(re.inter re.all (re.comp (str.to_re \"ab\")))", "/.*&~(ab)/");
    expect(describe_term, "(re.++ ((_ re.loop 1 3) digit) ((_ re.^ 2) (re.* digit)))",
           "/[0-9]{1,3}([0-9]*){2}/");
    expect(describe_term, "(re.++ (str.to_re x) (re.range \"b\" \"a\"))", "/${x}[]/");
}

static void encoded_terms_use_the_steps(void **state) {
    (void)state;
    expect(encoded, "(= q (str.splitre x digit))", "enc(q) = splitstr_e(x), where e = /[0-9]/");
    expect(encoded, "(seq.join (seq.filter (str.match_all x digit) re.all) \",\")",
           "join_\",\"(filter_e(matchAllstr_e2(x))), where e = /.*/, e2 = /[0-9]/");
    expect(encoded, "(seq.len (seq.++ q (seq.unit x)))", "seqlen(enc(q) ++† †x†)");
    expect(encoded, "(seq.extract q 1 i)", "subseq(enc(q), 1, i)");
}

static void values_show_their_separators(void **state) {
    (void)state;
    Arena arena = {0};
    Buffer out = {.arena = &arena};
    Word items[] = {word_from_ascii(&arena, "12"), {0}, {(const uint32_t[]){0x2020}, 1}};
    describe_value_encoding(&out, value_sequence((Sequence){items, 3}), DESCRIBE_LONG);
    buffer_add(&out, " ");
    describe_value_encoding(&out, value_sequence((Sequence){0}), DESCRIBE_LONG);
    buffer_add(&out, " ");
    describe_value(&out, value_sequence((Sequence){items, 3}), 4);
    assert_string_equal(out.items, "†12††\\u{2020}† † [\"12…");
    arena_free(&arena);
}

static void huge_terms_are_cut(void **state) {
    (void)state;
    TermStore store = {0};
    const Term *string = term_fresh(&store, "x", &sort_string);
    const Term *regex = term_make(&store, OP_RE_ALLCHAR, &sort_regex, NULL, 0);
    for (int i = 0; i < DOCUMENT_MAX_DEPTH; i++) {
        string = term_make(&store, OP_STR_CONCAT, &sort_string, TERMS(string, string));
        regex = term_make(&store, OP_RE_UNION, &sort_regex, TERMS(regex, regex));
    }
    const Notation notations[] = {describe_smtlib, describe_term, encoded};
    for (size_t i = 0; i < 2 * COUNT_OF(notations); i++) {
        Buffer out = {0};
        notations[i / 2](&out, i % 2 ? regex : string, DESCRIBE_LONG);
        assert_in_range(out.count, 1, DESCRIBE_LONG + 20);
        assert_non_null(strstr(out.items, "…"));
        buffer_free(&out);
    }
    term_store_free(&store);
}

static void names_are_harmless(void **state) {
    (void)state;
    Buffer out = {0};
    describe_name(&out, "é\033[2J\n\xC2\x9B\xFF");
    describe_name(&out, "let");
    describe_name(&out, "1x");
    describe_name(&out, "x.1");
    assert_string_equal(out.items, "|é\\u{1b}[2J\\u{a}\\u{9b}\\u{ff}||let||1x|x.1");
    buffer_free(&out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(smtlib_reads_back),
        cmocka_unit_test(terms_have_only_needed_parentheses),
        cmocka_unit_test(regexes_look_familiar),
        cmocka_unit_test(encoded_terms_use_the_steps),
        cmocka_unit_test(values_show_their_separators),
        cmocka_unit_test(huge_terms_are_cut),
        cmocka_unit_test(names_are_harmless),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
