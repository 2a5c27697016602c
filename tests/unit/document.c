#include "tests/support/marked.h"

static void expect_range(Range found, Range expected) {
    assert_int_equal(found.start, expected.start);
    assert_int_equal(found.end, expected.end);
}

static void lines_and_columns(void **state) {
    (void)state;
    Document *document = document_of("a\r\né😀x\rb\n");
    const Source *source = document_source(document);
    assert_int_equal(source_line_at(source, source->text.count), 3);
    expect_range(source_line(source, 0), (Range){0, 1});
    uint32_t x = range_of(document, "x", 0).start;
    const uint32_t columns[] = {[UNIT_BYTE] = 6, [UNIT_UTF16] = 3, [UNIT_CODE_POINT] = 2};
    for (ColumnUnit unit = UNIT_BYTE; unit <= UNIT_CODE_POINT; unit++) {
        assert_int_equal(source_position(source, x, unit).column, columns[unit]);
        assert_int_equal(source_offset(source, (Position){1, columns[unit]}, unit), x);
        assert_int_equal(source_offset(source, (Position){1, 99}, unit), x + 1);
        assert_int_equal(source_offset(source, (Position){9, 0}, unit), source->text.count);
    }
    assert_int_equal(source_offset(source, (Position){1, 2}, UNIT_UTF16), x - 4);
    document_free(document);
}

static void what_commands_hold(void **state) {
    (void)state;
    Document *document = document_of("(set-info :status sat)(push 3)(define-fun f ((n Int)) Int n)"
                                     "(assert (! (! (> (f 1) 0) :named a) :weight 1))");
    assert_string_equal(document_command(document, 0)->keyword, ":status");
    assert_string_equal(document_command(document, 0)->value, "sat");
    assert_int_equal(document_command(document, 1)->levels, 3);
    const Symbol *f = document_command(document, 2)->symbols.items[0];
    assert_ptr_equal(f->body, f->parameters[0]);
    const Command *assertion = document_command(document, 3);
    assert_string_equal(assertion->label->name, "a");
    assert_ptr_equal(assertion->terms.items[0]->args[0]->symbol, f);
    document_free(document);
}

static void errors_spread_to_users_of_a_definition(void **state) {
    (void)state;
    Document *document = document_of("(define-const a Bool oops)(define-const b Bool a)(assert b)");
    assert_true(document_command(document, 2)->has_errors);
    document_edit(document, range_of(document, "oops", 0), "true", 4);
    assert_false(document_command(document, 2)->has_errors);
    document_free(document);
}

static void expect_in_force(const char *script, const char *expected) {
    Arena arena = {0};
    Document *document = document_of(script);
    Buffer found = {.arena = &arena};
    uint32_t end = document_command_count(document);
    Symbols symbols = document_symbols(document, end, &arena);
    Commands assertions = document_assertions(document, end, &arena);
    array_each (symbol, &symbols) buffer_format(&found, "%s ", (*symbol)->name);
    array_each (command, &assertions) buffer_format(&found, "%u ", (*command)->index);
    assert_string_equal(buffer_text(&found), expected);
    document_free(document);
    arena_free(&arena);
}

static void what_is_in_force(void **state) {
    (void)state;
    expect_in_force("(declare-const a Bool)(assert a)(push 2)(declare-const b Bool)(assert b)(pop)"
                    "(assert (! a :named c))",
                    "a c 1 6 ");
    expect_in_force("(set-option :global-declarations true)(push)(assert (! true :named a))(pop)",
                    "a ");
    expect_in_force("(declare-const a Bool)(assert a)(reset-assertions)(declare-const a Int)",
                    "a ");
    expect_in_force("(declare-const a Bool)(assert a)(reset)", "");
}

static void mentions(void **state) {
    (void)state;
    Document *document = document_of("(declare-const x Int) (assert (let ((x (abs x))) (> x 0)))");
    Mention outer = document_mention(document, range_of(document, "x", 2).end);
    expect_range(symbol_range(outer.symbol), range_of(document, "x", 0));
    Mention inner = document_mention(document, range_of(document, "x", 3).start);
    expect_range(symbol_range(inner.symbol), range_of(document, "x", 1));
    Mention abs = document_mention(document, range_of(document, "abs", 0).start + 1);
    assert_int_equal(abs.op, OP_ABS);
    assert_ptr_equal(abs.term, inner.term);
    expect_range(abs.term_range, range_of(document, "(abs x)", 0));
    document_free(document);
}

static void ranges_of_expanded_terms(void **state) {
    (void)state;
    Arena arena = {0};
    Document *document =
        document_of("(define-fun f ((n Int)) Int (* (- n) 2))(assert (> (abs (f 7)) 0))");
    const Command *command = document_command(document, 1);
    Expander expander = expander_new(document_terms(document), &arena, 100);
    const Term *abs = expander_expand(&expander, command->terms.items[0])->args[0];
    const Term *negation = abs->args[0]->args[0];
    expect_range(command_term_range(command, command->range, abs, &expander),
                 range_of(document, "(abs (f 7))", 0));
    expect_range(command_term_range(command, command->range, negation, &expander),
                 range_of(document, "(f 7)", 0));
    expect_range(command_term_range(command, command->range, negation, NULL), command->range);
    document_free(document);
    arena_free(&arena);
}

static void a_command_is_listed_once_it_is_complete(void **state) {
    (void)state;
    Document *document = document_of("");
    const char *pieces[] = {"(echo \"a)", "\") (check-", "sat", ")(assert ; )\n"};
    const uint32_t counts[] = {0, 1, 1, 2};
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        document_append(document, pieces[i], strlen(pieces[i]));
        assert_int_equal(document_command_count(document), counts[i]);
    }
    document_finish(document);
    assert_true(document_command(document, 2)->has_errors);
    assert_int_equal(document_work(document).checked, 3);
    document_free(document);
}

// `before`, then `open` so many times, the core, as many `close`, and `after`.
static void expect_nested(const char *const parts[5], uint32_t times, uint32_t errors, Code code) {
    Arena arena = {0};
    Buffer text = {.arena = &arena};
    for (int part = 0; part < 5; part++)
        for (uint32_t i = 0; i < (part % 2 ? times : 1); i++) buffer_add(&text, parts[part]);
    Document *document = document_of(buffer_text(&text));
    Diagnostics diagnostics = {.arena = &arena};
    document_diagnostics(document, &diagnostics);
    assert_int_equal(diagnostics.count, errors);
    array_each (diagnostic, &diagnostics) assert_int_equal(diagnostic->code, code);
    document_free(document);
    arena_free(&arena);
}

#define PARTS(...) ((const char *const[]){__VA_ARGS__})

static void deep_and_wide_commands(void **state) {
    (void)state;
    const char *const *negations =
        PARTS("(define-const f Bool ", "(not ", "true", ")", ")(assert f)");
    expect_nested(negations, DOCUMENT_MAX_DEPTH, 0, CODE_LIMIT);
    expect_nested(negations, 2 * DOCUMENT_MAX_DEPTH, 1, CODE_LIMIT);
    expect_nested(PARTS("(assert ", "(let ((a true)) ", "a", ")", ")"), DOCUMENT_MAX_DEPTH, 0,
                  CODE_LIMIT);
    expect_nested(PARTS("(declare-const x ", "(Seq ", "Int", ")", ")(assert x)"),
                  DOCUMENT_MAX_DEPTH, 1, CODE_SORT);
    // More faults than tree-sitter's recovery can take.
    expect_nested(PARTS("(assert (and ", "(let x) ", "", "", "))"), 70000, 70000, CODE_SYNTAX);
}

static void a_document_that_is_too_large(void **state) {
    (void)state;
    Arena arena = {0};
    char *text = memset(arena_allocate(&arena, DOCUMENT_MAX_BYTES), ' ', DOCUMENT_MAX_BYTES);
    Document *document = document_of("(check-sat)");
    assert_int_equal(document_command_count(document), 1);
    document_edit(document, (Range){0, 0}, text, DOCUMENT_MAX_BYTES);
    Diagnostics diagnostics = {.arena = &arena};
    document_diagnostics(document, &diagnostics);
    assert_int_equal(diagnostics.items[0].code, CODE_LIMIT);
    assert_int_equal(document_command_count(document), 0);
    document_edit(document, (Range){0, DOCUMENT_MAX_BYTES}, "", 0);
    assert_int_equal(document_command_count(document), 1);
    document_free(document);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_and_columns),
        cmocka_unit_test(what_commands_hold),
        cmocka_unit_test(errors_spread_to_users_of_a_definition),
        cmocka_unit_test(what_is_in_force),
        cmocka_unit_test(mentions),
        cmocka_unit_test(ranges_of_expanded_terms),
        cmocka_unit_test(a_command_is_listed_once_it_is_complete),
        cmocka_unit_test(deep_and_wide_commands),
        cmocka_unit_test(a_document_that_is_too_large),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
