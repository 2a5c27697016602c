// An edited or piped document must be just what a fresh one with the same text is.
#include "tests/support/marked.h"

#include "analysis/base/hash.h"
#include "tests/support/dump.h"

static const char *const commands[] = {
    "(declare-const x Int)\n",
    "(declare-const x String)\r\n",
    "(declare-fun f (Int) D)\n",
    "(define-sort S (T) (Seq T))\n",
    "(declare-const q (S String))\r",
    "(declare-datatype D ((A) (B (n Int))))\n",
    "(declare-datatypes (T) ((L no (more (one T) (rest L)))))\n",
    "(define-fun g ((a Int)) Int\n  (+ a x))\n",
    "(define-funs-rec ((h ((a Real)) Real)) ((h 1)))\n",
    "(assert (! (> (g 1) x) :named p))\n",
    "(assert (let ((y (seq.nth q 0))) (= y \"é😀\" x)))\n",
    "(assert (match (f x) ((A p) ((B k) (exists ((z Int)) (> k z))))))\n",
    "(assert (= ((_ extract 3 0) #xff) (_ bv1 4) (one (more #x1 no))))\n",
    "(set-info :source |two\nlines|) ; note\n",
    "(set-option :global-declarations true)\n",
    "(push 1)\n",
    "(push 2)",
    "(pop 1)\n",
    "(reset-assertions)\n",
    "(reset)\n",
    "(check-sat)\n",
    "#| a ( |# (assert #| \" |# (= |a\\|b| |c\\|))\n",
};

// For the lints and the straight-line rules.
static const char *const statements[] = {
    "(declare-const a String)(declare-const b String)\n",
    "(declare-const c String)\n",
    "(declare-const d String)\n",
    "(define-fun e () String (str.++ a \"\\n\"))\n",
    "(define-funs-rec ((h ((n Int)) Int) (k () Int)) (k 1))\n",
    "(assert (= a (str.++ b \"1\")))\n",
    "(assert (= b (str.++ c d)))\n",
    "(assert (! (= c e) :named p))\n",
    "(assert (= c \"k\"))\n",
    "(assert (= b d))\n",
    "(assert (or p (= a (str.replace_all b c d))))\n",
    "(assert (let ((u 1)) (= (str.to.int a) (* (h 1) (str.len c)))))\n",
    "(push 1)\n",
    "(pop 1)\n",
    "(check-sat)\n",
};

static const char *const scraps[] = {"",  "",    "(",    ")",  "\"", "|", ";",
                                     " ", "\n",  "\r",   "x",  "1",  "_", " :k ",
                                     "😀", "Int", "\xE9", "#|", "|#", "#", "\\"};

static uint64_t seed;

static uint32_t below(uint32_t bound) {
    seed = hash_mix(seed, 0x51ED270B);
    return (uint32_t)(seed % bound);
}

static void expect_fresh(Document *document) {
    Arena arena = {0};
    const Buffer *text = &document_source(document)->text;
    Document *fresh = document_new(text->items, text->count);
    assert_string_equal(document_dump(&arena, document), document_dump(&arena, fresh));
    document_free(fresh);
    arena_free(&arena);
}

static void replace(Document *document, Range range, const char *text) {
    document_edit(document, range, text, strlen(text));
}

static void edit_bytes(Document *document) {
    uint32_t start = below(document_source(document)->text.count + 1);
    uint32_t length = below(10) ? below(3) : below(60);
    replace(document, (Range){start, start + length}, scraps[below(COUNT_OF(scraps))]);
}

static void edit_commands(Document *document, const char *const *texts, uint32_t count) {
    const Command *command = document_command(document, below(25));
    Range range = command ? command->range : (Range){0, 0};
    if (!below(3)) range.end = range.start;
    replace(document, range, below(4) ? texts[below(count)] : "");
}

static Document *random_document(void) {
    Document *document = document_of("");
    for (int i = 0; i < 20; i++)
        replace(document, (Range){UINT32_MAX, UINT32_MAX}, commands[below(COUNT_OF(commands))]);
    return document;
}

static void random_edits(void **state) {
    (void)state;
    for (uint32_t round = 0; round < 100; round++) {
        seed = round;
        Document *document = random_document();
        for (int step = 0; step < 30; step++) {
            if (below(2)) edit_commands(document, commands, COUNT_OF(commands));
            for (uint32_t burst = below(round % 4 + 1); burst > 0; burst--) edit_bytes(document);
            expect_fresh(document);
        }
        document_free(document);
    }
}

static void expect_fresh_analysis(Analysis *analysis) {
    Arena arena = {0};
    Document *document =
        document_of(buffer_text(&document_source(analysis_document(analysis))->text));
    Analysis *fresh = analysis_new(document);
    assert_string_equal(analysis_dump(&arena, analysis), analysis_dump(&arena, fresh));
    analysis_free(fresh);
    document_free(document);
    arena_free(&arena);
}

// Some versions are checked but never linted, as when only a completion asks about them.
static void random_edits_under_one_analysis(void **state) {
    (void)state;
    for (uint32_t round = 0; round < 100; round++) {
        seed = round;
        Document *document = document_of("");
        Analysis *analysis = analysis_new(document);
        for (size_t i = 0; i < COUNT_OF(statements); i++)
            replace(document, (Range){UINT32_MAX, UINT32_MAX}, statements[i]);
        for (int step = 0; step < 30; step++) {
            edit_commands(document, statements, COUNT_OF(statements));
            if (!below(8)) edit_bytes(document);
            if (below(3)) expect_fresh_analysis(analysis);
        }
        analysis_free(analysis);
        document_free(document);
    }
}

// A long command is parsed again from its earlier tree.
static void random_edits_in_a_long_command(void **state) {
    (void)state;
    Buffer text = {0};
    buffer_add(&text, "(declare-const x Int)\n(assert (and");
    for (int i = 0; i < 200; i++) buffer_format(&text, "\n  (> (+ x %d.5) (str.len \"é\"))", i);
    buffer_add(&text, "))\n(check-sat)");
    for (uint32_t round = 0; round < 30; round++) {
        seed = round;
        Document *document = document_of(buffer_text(&text));
        for (int step = 0; step < 6; step++) {
            edit_bytes(document);
            expect_fresh(document);
        }
        document_free(document);
    }
    buffer_free(&text);
}

// It is parsed in portions when it is fresh, and as a whole once it is edited.
static void portions_of_a_long_command_make_the_whole(void **state) {
    (void)state;
    static const char *const parts[] = {"(f ", "((g) ",  ") ",      "x12 ",      "\") \"\"(\"",
                                        "\n",  "|( )| ", "; ) (\n", " #| ) |# ", "|a\\|b| "};
    for (uint32_t round = 0; round < 4; round++) {
        seed = round;
        Buffer text = {0};
        buffer_add(&text, "(set-info :notes ");
        uint32_t depth = 1;
        while (text.count < 60000) {
            uint32_t part = below(COUNT_OF(parts) + round);
            if (part >= COUNT_OF(parts)) part = 2;
            if (part == 2 && depth == 1) continue;
            depth += (part < 2) - (part == 2);
            buffer_add(&text, parts[part]);
        }
        while (depth--) buffer_add_char(&text, ')');
        Document *document = document_of(buffer_text(&text));
        assert_int_equal(document_command_count(document), 1);
        replace(document, (Range){11, 12}, "v");
        expect_fresh(document);
        document_free(document);
        buffer_free(&text);
    }
}

static void random_pieces_through_a_pipe(void **state) {
    (void)state;
    for (uint32_t round = 0; round < 300; round++) {
        seed = round;
        Document *whole = random_document(), *piped = document_of("");
        for (uint32_t i = 0; i < round % 6; i++) edit_bytes(whole);
        const Buffer *text = &document_source(whole)->text;
        for (uint32_t at = 0, size; at < text->count; at += size) {
            size = 1 + below(text->count - at < 9 ? text->count - at : 9);
            document_append(piped, text->items + at, size);
            assert_int_equal(document_work(piped).checked, document_command_count(piped));
        }
        document_finish(piped);
        expect_fresh(piped);
        document_free(whole);
        document_free(piped);
    }
}

static void expect_work(Document *document, const char *old, const char *text, uint64_t checked) {
    DocumentWork before = document_work(document);
    replace(document, range_of(document, old, 0), text);
    assert_int_equal(document_work(document).parsed - before.parsed, *text == '\n' ? 0 : 1);
    assert_int_equal(document_work(document).checked - before.checked, checked);
}

static void only_what_depends_on_an_edit_is_redone(void **state) {
    (void)state;
    Document *document = document_of("(declare-const a Int)(declare-const b Int)\n"
                                     "(define-const c Int a)(assert (> c 1))(assert (> b 2))"
                                     "(push)(declare-const d Bool)(assert d)(pop)"
                                     "(push)(declare-const d Bool)(assert d)(pop)");
    expect_work(document, "1", "10", 1);
    expect_work(document, "\n", "\n; a comment\n", 0);
    expect_work(document, "a Int", "a Real", 3);
    expect_work(document, "d Bool", "d  Bool", 2);
    document_free(document);
}

static void memory_stays_level(void **state) {
    (void)state;
    Document *document = document_of("(declare-const a Int)(assert (> a 0))");
    for (int i = 0; i < 20000; i++) {
        Range name = {strlen("(declare-const "), strlen("(declare-const a")};
        replace(document, name, i % 2 ? "a" : "b");
        assert_true(document_work(document).bytes < 3 << 20);
    }
    assert_true(document_work(document).generation > 1);
    expect_fresh(document);
    document_free(document);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_edits),
        cmocka_unit_test(random_edits_under_one_analysis),
        cmocka_unit_test(random_edits_in_a_long_command),
        cmocka_unit_test(portions_of_a_long_command_make_the_whole),
        cmocka_unit_test(random_pieces_through_a_pipe),
        cmocka_unit_test(only_what_depends_on_an_edit_is_redone),
        cmocka_unit_test(memory_stays_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
