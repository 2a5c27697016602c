// The reference pages keep up with the tables that they describe. To rewrite docs/operators.md, run
// this program in the project's root with UPDATE_DOCS=1.
#include <stdio.h>
#include <stdlib.h>

#include "analysis/encoding/support.h"
#include "solver/engines/z3/faults.h"
#include "solver/engines/z3/spelling.h"
#include "tests/support/marked.h"

static const char TABLE_HEAD[] =
    "| Operator | Sorts | Meaning | Read by | In smtseq |\n|---|---|---|---|---|\n";

static const char *read_page(Arena *arena, const char *path) {
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    Buffer text = {.arena = arena};
    char chunk[4096];
    for (size_t size; (size = fread(chunk, 1, sizeof chunk, file));)
        buffer_append(&text, chunk, size);
    fclose(file);
    return buffer_text(&text);
}

static void add_code(Buffer *out, const char *code) {
    buffer_add_char(out, '`');
    for (; *code; code++) buffer_format(out, *code == '|' ? "\\%c" : "%c", *code);
    buffer_add_char(out, '`');
}

static void add_row(Buffer *out, Op op) {
    const Operator *row = operator_info(op);
    buffer_add(out, "| ");
    add_code(out, *row->indices ? arena_format(out->arena, "(_ %s %s)", row->name, row->indices)
                                : row->name);
    if (*row->aliases) buffer_format(out, "; also `%s`", row->aliases);
    buffer_add(out, " | ");
    add_code(out, row->signature);
    buffer_format(out, " | %s | ", row->doc);
    operator_print_readers(out, op);
    Support support = operator_support(op);
    buffer_format(out, " | %s%s%s |\n", support_name(support.level), *support.condition ? " " : "",
                  support.condition);
}

static void add_table(Buffer *out) {
    static const char *const titles[] = {"Core", "Integers", "Strings", "Regular expressions",
                                         "Sequences"};
    static const char *const others[] = {"Quantifiers and `lambda`",
                                         "Uninterpreted sorts and functions",
                                         "Recursive functions other than transducers",
                                         "Sequences of other elements than strings",
                                         "Reals",
                                         "Bit-vectors",
                                         "Floats",
                                         "Arrays",
                                         "Datatypes and `match`",
                                         "Lists and tuples"};
    buffer_add(out, TABLE_HEAD);
    for (Theory theory = 0; theory < THEORY_OTHER; theory++) {
        buffer_format(out, "| **%s** | | | | |\n", titles[theory]);
        for (Op op = 0; op < OP_COUNT; op++)
            if (operator_theory(op) == theory) add_row(out, op);
    }
    buffer_add(out, "| **Other theories** | | | | |\n");
    for (size_t i = 0; i < COUNT_OF(others); i++)
        buffer_format(out, "| %s | | | | %s |\n", others[i], support_name(SUPPORT_FALLBACK));
    buffer_format(out, "| Sets, bags, heaps and finite fields | | | | %s |\n",
                  support_name(SUPPORT_BEST_EFFORT));
}

// The page is written by hand up to its last table.
static void the_operator_reference_is_current(void **state) {
    (void)state;
    static const char path[] = "docs/operators.md";
    Arena arena = {0};
    const char *page = read_page(&arena, path), *table = strstr(page, TABLE_HEAD);
    assert_non_null(table);
    Buffer wanted = {.arena = &arena};
    buffer_append(&wanted, page, (size_t)(table - page));
    add_table(&wanted);
    FILE *file = getenv("UPDATE_DOCS") ? fopen(path, "w") : NULL;
    if (file) {
        fputs(wanted.items, file);
        fclose(file);
    }
    if (strcmp(read_page(&arena, path), wanted.items) != 0)
        fail_msg("%s is stale; run this test with UPDATE_DOCS=1", path);
    arena_free(&arena);
}

static void each_code_has_a_section(void **state) {
    (void)state;
    Arena arena = {0};
    const char *page = read_page(&arena, "docs/diagnostics.md");
    for (Code code = 0; code < CODE_COUNT; code++)
        if (!strstr(page, arena_format(&arena, "\n### %s\n", code_info(code)->name)))
            fail_msg("docs/diagnostics.md has no section on %s", code_info(code)->name);
    arena_free(&arena);
}

static void each_step_is_explained(void **state) {
    (void)state;
    for (Op op = 0; op < OP_COUNT; op++)
        if (operator_theory(op) == THEORY_SEQUENCES &&
            operator_support(op).level == SUPPORT_DECIDED)
            assert_non_null(operator_encoding(op));
    assert_null(operator_encoding(OP_ADD));
    assert_int_equal(operator_support(OP_STR_TO_INT).level, SUPPORT_BEST_EFFORT);
    assert_int_equal(operator_support(OP_SEQ_MAP).level, SUPPORT_BEST_EFFORT);
    assert_string_equal(operator_support(OP_SEQ_JOIN).condition, "if the separator is ground");
    assert_string_equal(operator_support(OP_STR_IS_DIGIT).condition, "");
}

static void only_what_z3_gets_is_called_fallback(void **state) {
    (void)state;
    if (fault_is_present(FAULT_OPERATORS)) skip(); // an old Z3 gets less
    TermStore store = {0};
    const Term *one = term_number(&store, 1);
    for (Op op = 0; op < OP_COUNT; op++) {
        SupportLevel level = operator_support(op).level;
        if (level != SUPPORT_FALLBACK && operator_theory(op) != THEORY_OTHER) continue;
        if (!operator_info(op)->dialects) continue;
        bool is_given = spelling_of(term_make(&store, op, &sort_int, &one, 1)).shape != SHAPE_NONE;
        if (is_given != (level == SUPPORT_FALLBACK))
            fail_msg("`%s` is not %s", operator_name(op), support_name(level));
    }
    term_store_free(&store);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_operator_reference_is_current),
        cmocka_unit_test(each_code_has_a_section),
        cmocka_unit_test(each_step_is_explained),
        cmocka_unit_test(only_what_z3_gets_is_called_fallback),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
