// Holds the editing tools to their invariants at every state that a script passes through while it
// is typed or mangled. What they answer is tested through the protocol.
#include "analysis/completion/candidates.h"
#include "analysis/navigation/folds.h"
#include "analysis/navigation/rename.h"
#include "analysis/reading/tokens.h"
#include "tests/support/marked.h"

static const char script[] =
    "; all forms\n(set-option :produce-models true)(define-sort P (A) (Array A (_ BitVec 8)))\n"
    "(declare-datatypes ((T 1)) ((par (X) ((e) (c (h X) (t (T X)))))))\n"
    "(declare-datatypes (Y) ((U u (v (w Y)))))(declare-fun |a b| (Int) (T Int))\n"
    "(define-funs-rec ((f ((n Int)) Int) (g () Int)) ((f (- n g)) 1))(push 1)\n"
    "(assert (! (let ((x (|a b| 1))) ; why\n"
    "  (forall ((s String)) (match x (((c y z) (and ((_ is c) z) (is-e z) (= y 1)))\n"
    "    (o (= (seq.nth (as seq.empty (Seq String)) 0) \"é\" s)))))) :named k))\n"
    "(pop 1)(check-sat-assuming (true))";

static void check_cursor(Document *document, uint32_t offset) {
    Arena arena = {0};
    Probe *probe = probe_new(document, offset, &arena);
    Candidates candidates = candidates_at(probe);
    assert_true(range_contains(probe->cursor.word, (Range){offset, offset}));
    for (uint32_t i = 1; i < candidates.best.count; i++)
        assert_true(candidates.best.items[i - 1].rank <= candidates.best.items[i].rank);
    probe_free(probe);

    Occurrence here;
    Declaration declaration = declaration_at(document, offset, &here, &arena);
    if (declaration.command) {
        Occurrences all = declaration_occurrences(declaration, document, &arena);
        bool is_listed = false;
        array_each (one, &all) is_listed |= one->range.start == here.range.start;
        assert_true(is_listed);
    }
    arena_free(&arena);
}

static void check_document(Document *document) {
    Arena arena = {0};
    uint32_t at = 0, length = document_source(document)->text.count;
    Tokens tokens = document_tokens(document, (Range){0, length}, &arena);
    array_each (token, &tokens) {
        assert_true(at <= token->range.start && token->range.end <= length);
        at = token->range.end;
    }
    Folds folds = document_folds(document, UINT32_MAX, &arena);
    for (uint32_t i = 1; i < folds.count; i++)
        assert_true(folds.items[i - 1].first < folds.items[i].first);
    arena_free(&arena);
}

static void while_it_is_typed(void **state) {
    (void)state;
    Document *document = document_of("");
    for (uint32_t at = 0; script[at]; at++) {
        check_cursor(document, at);
        check_document(document);
        document_edit(document, (Range){at, at}, script + at, 1);
    }
    document_free(document);
}

static void with_a_piece_cut_out(void **state) {
    (void)state;
    for (uint32_t at = 0; script[at]; at++) {
        Document *document = document_of(script);
        document_edit(document, (Range){at, at + 1 + at % 3 * 4}, "", 0);
        uint32_t length = document_source(document)->text.count;
        for (uint32_t offset = at % 7; offset <= length; offset += 7)
            check_cursor(document, offset);
        check_document(document);
        document_free(document);
    }
}

static void every_name_can_take_a_fresh_one(void **state) {
    (void)state;
    Document *document = document_of(script);
    uint32_t renamed = 0;
    assert_int_equal(document_command(document, 6)->has_errors, false);
    for (uint32_t at = 0; script[at]; at++) {
        Arena arena = {0};
        Occurrence here;
        Declaration declaration = declaration_at(document, at, &here, &arena);
        if (declaration.command && here.declares && here.range.start == at) {
            assert_null(rename_declaration(document, declaration, "fresh name", &arena).refusal);
            renamed++;
        }
        arena_free(&arena);
    }
    assert_int_equal(renamed, 23);
    document_free(document);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(while_it_is_typed),
        cmocka_unit_test(with_a_piece_cut_out),
        cmocka_unit_test(every_name_can_take_a_fresh_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
