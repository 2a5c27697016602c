#include "analysis/format/format.h"

#include "tests/support/marked.h"

static const FormatStyle usual = {.indent = FORMAT_USUAL_INDENT};

static const char *formatted(Arena *arena, const char *text, FormatStyle style) {
    Document *document = document_of(text);
    Edits edits = format_document(document, style, arena);
    Buffer out = {.arena = arena};
    edits_apply(&out, &edits, text, (Range){0, (uint32_t)strlen(text)});
    document_free(document);
    return buffer_text(&out);
}

// Each `@` stands for 40 columns of a name, so that short cases fill a line.
static const char *stretched(Arena *arena, const char *text) {
    Buffer out = {.arena = arena};
    for (; *text; text++)
        for (int i = 0; i < (*text == '@' ? 40 : 1); i++) buffer_add_char(&out, *text);
    return buffer_text(&out);
}

static void expect_styled(FormatStyle style, const char *text, const char *expected) {
    Arena arena = {0};
    expected = stretched(&arena, expected);
    assert_string_equal(formatted(&arena, stretched(&arena, text), style), expected);
    assert_string_equal(formatted(&arena, expected, style), expected);
    arena_free(&arena);
}

static void expect(const char *text, const char *expected) {
    expect_styled(usual, text, expected);
}

// The layout does not depend on the lines that the text had.
static void expect_layout(const char *expected) {
    Buffer flat = {0};
    for (const char *at = expected; *at; at++)
        buffer_add_char(&flat, (char)(*at == '\n' ? ' ' : *at));
    expect(buffer_text(&flat), expected);
    buffer_free(&flat);
}

static void commands_get_a_line_each(void **state) {
    (void)state;
    expect("\n\n  (push   1)(assert\n( not\ttrue ) )\n\n\n\n(pop 1)  \n\n",
           "(push 1)\n(assert (not true))\n\n(pop 1)\n");
    expect("(declare-fun f(Int)Int)", "(declare-fun f (Int) Int)\n");
    expect(" \n", "");
}

// With a line end after it, the `;` would no longer hide the last `)` from the broken command.
static void a_broken_text_is_read_as_before(void **state) {
    (void)state;
    expect("(push  1)(pop 1)\n(echo \"a\n(push  1) (echo \";\") (pop 1))",
           "(push 1)\n(pop 1)\n(echo \"a\n(push  1) (echo \";\") (pop 1))");
}

static void arguments_are_aligned_filled_or_indented(void **state) {
    (void)state;
    expect_layout("(assert\n  (and (< @ @)\n       (< @ 1)))\n");
    expect_layout("(assert\n  (distinct @ @\n            @ (f 1)))\n");
    expect_layout("(assert\n  (or\n    (and (< @ @)\n         (< @ 1))\n    (< 1 2)))\n");
    expect_layout("(assert\n  (str.in_re x\n    (re.++ (f @ @)\n           (f @ 1))))\n");
    expect_layout("(assert\n  (! (and (< @ @)\n          (< @ 1))\n     :named n))\n");
}

static void headings_stay_on_the_first_line(void **state) {
    (void)state;
    expect_layout("(define-fun f ((x Int)) Int\n  (+ @ @))\n");
    expect_layout("(declare-fun f (@ @\n                @) Int)\n");
    expect_layout("(assert\n  (forall ((x Int))\n    (< @ @)))\n");
    expect_layout("(declare-datatypes ((T 0))\n  (((a (@ Int) (x Int))\n    (c (@ Int))\n    (b (x "
                  "Int)))))\n");
    expect_layout("(assert\n  (match x\n    ((a (< @ @))\n     (b (< @ 1)))))\n");
}

static void chains_do_not_drift(void **state) {
    (void)state;
    expect_layout("(assert\n  (let ((a (f @ @))\n        (b (f @ 1)))\n  (let ((c @))\n"
                  "  (let ((d @))\n    (< @ @)))))\n");
    expect_layout("(assert\n  (ite a @\n  (ite b @\n  (ite c @ @))))\n");
    expect_layout("(assert\n  (or (f @)\n  (or (f @)\n  (or (f @)\n  (or @ @)))))\n");
    expect_layout("(assert\n  (and (and (and\n    (and @ @)\n    @)\n    (f @))\n    c))\n");
}

static void comments_stay_where_they_are(void **state) {
    (void)state;
    expect("  ; top\n(push 1)   ; aligned\n\n\n ;; next\n(pop 1);last",
           "; top\n(push 1)   ; aligned\n\n;; next\n(pop 1) ;last\n");
    expect("(assert (and a ; one\n; two\nb\n\n\nc))",
           "(assert\n  (and a ; one\n       ; two\n       b\n\n       c))\n");
    expect("(assert true ; end\n\n)", "(assert\n  true ; end\n  )\n");
    expect("#| a ;\n\n\n  ( |#(assert#|b|#true)", "#| a ;\n\n\n  ( |#\n(assert #|b|#\n  true)\n");
    expect("(; start\npush 1)", "( ; start\n  push 1)\n");
}

static void tokens_keep_their_blanks(void **state) {
    (void)state;
    expect("(set-info   :source |a ;\n\n\n  b|)(echo  \" ; ( \"\" \")",
           "(set-info :source |a ;\n\n\n  b|)\n(echo \" ; ( \"\" \")\n");
    expect("(set-info :list ( 1st  a\"b\"))", "(set-info :list (1st a \"b\"))\n");
}

static void line_ends_and_indents_are_the_users(void **state) {
    (void)state;
    expect("(echo \"\n\")\r\n(push 1)(pop 1)", "(echo \"\n\")\r\n(push 1)\r\n(pop 1)\r\n");
    expect("(push 1)\r\r\r(pop 1)", "(push 1)\r\r(pop 1)\r");
    expect_styled((FormatStyle){4, true}, "(assert (and (< @ @) (< @ 1)))",
                  "(assert\n\t(and (< @ @)\n\t\t (< @ 1)))\n");
}

static void a_malformed_command_stays_as_it_is(void **state) {
    (void)state;
    expect("(push  1)\n(assert  (not  true)\n(check-sat )(pop  1)",
           "(push 1)\n(assert  (not  true)\n(check-sat)\n(pop 1)\n");
}

static void deep_nests_give_linear_output(void **state) {
    (void)state;
    static const char *const levels[] = {"(not ", "(let ((a true)) ", "(= true ", "(not (or true "};
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        Arena arena = {0};
        Buffer text = {.arena = &arena};
        uint32_t depth = i ? 2000 : DOCUMENT_MAX_DEPTH;
        buffer_add(&text, "(assert ");
        for (uint32_t level = 0; level < depth; level++) buffer_add(&text, levels[i]);
        buffer_add(&text, "true");
        uint32_t open = 1 + (i == 3 ? 2 * depth : depth);
        while (open--) buffer_add_char(&text, ')');
        const char *result = formatted(&arena, text.items, usual);
        assert_in_range(strlen(result), text.count, 10 * text.count);
        for (uint32_t at = 0, column = 0; result[at]; at++) {
            column = result[at] == '\n' ? 0 : column + 1;
            assert_true(column <= FORMAT_COLUMNS);
        }
        assert_true(strcmp(formatted(&arena, result, usual), result) == 0);
        arena_free(&arena);
    }
}

static uint32_t draw(uint64_t *seed, uint32_t bound) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 33) % bound;
}

static void add_random_list(Buffer *out, uint64_t *seed, uint32_t depth) {
    static const char *const gaps[] = {" ",   " ",      " ",    " ",      "\n",
                                       "\t ", "\r\n\n", ";a\n", "\n ;b\n"};
    static const char *const atoms[] = {"let", "ite", "=", "@", "x", ":key", "\"a ;\n\"", "|é )|"};
    buffer_add_char(out, '(');
    for (uint32_t count = draw(seed, 6); count; count--) {
        buffer_add(out, gaps[draw(seed, draw(seed, 4) ? 6 : COUNT_OF(gaps))]);
        if (depth && draw(seed, 2))
            add_random_list(out, seed, depth - 1);
        else
            buffer_add(out, stretched(out->arena, atoms[draw(seed, COUNT_OF(atoms))]));
    }
    buffer_add(out, draw(seed, 8) ? ")" : " ;c\n)");
}

static const char *without_blanks(Arena *arena, const char *text) {
    Buffer out = {.arena = arena};
    for (; *text; text++)
        if (!strchr(" \t\r\n", *text)) buffer_add_char(&out, *text);
    return buffer_text(&out);
}

static void a_second_run_changes_no_random_text(void **state) {
    (void)state;
    for (uint64_t round = 0, seed = 1; round < 1000; round++) {
        Arena arena = {0};
        Buffer text = {.arena = &arena};
        buffer_add(&text, "(rule ");
        add_random_list(&text, &seed, 5);
        buffer_add(&text, ")");
        FormatStyle style = {1 + draw(&seed, 8), draw(&seed, 2)};
        const char *once = formatted(&arena, text.items, style);
        assert_string_equal(without_blanks(&arena, once), without_blanks(&arena, text.items));
        assert_string_equal(formatted(&arena, once, style), once);
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(commands_get_a_line_each),
        cmocka_unit_test(a_broken_text_is_read_as_before),
        cmocka_unit_test(arguments_are_aligned_filled_or_indented),
        cmocka_unit_test(headings_stay_on_the_first_line),
        cmocka_unit_test(chains_do_not_drift),
        cmocka_unit_test(comments_stay_where_they_are),
        cmocka_unit_test(tokens_keep_their_blanks),
        cmocka_unit_test(line_ends_and_indents_are_the_users),
        cmocka_unit_test(a_malformed_command_stays_as_it_is),
        cmocka_unit_test(deep_nests_give_linear_output),
        cmocka_unit_test(a_second_run_changes_no_random_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
