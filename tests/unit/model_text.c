#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "analysis/eval/evaluator.h"
#include "solver/script/model_text.h"
#include "tests/support/analysed.h"

enum { ALLOWANCE = 1 << 20 };

static Value value_of(RegexStore *regexes, const char *regex) {
    Buffer script = {0};
    buffer_format(&script, "(assert (str.in_re x %s))", regex);
    Analysed *analysed = analysed_new(script.items);
    Evaluator evaluator = evaluator_new(&analysed->arena, regexes, NULL, false, ALLOWANCE);
    Value value = evaluator_value(&evaluator, analysed->graph.assertions.items[0].term->args[1]);
    assert_int_equal(value.kind, VALUE_REGEX);
    analysed_free(analysed);
    buffer_free(&script);
    return value;
}

static void regexes_read_back(void **state) {
    (void)state;
    static const char *const sources[] = {
        "re.none",
        "(re.++ (str.to_re \"a\"\"c\") ((_ re.loop 2 3) (re.range \"a\" \"z\")) re.all)",
        "(re.inter (re.+ (str.to_re \"ab\")) (re.comp (re.opt (str.to_re \"abab\"))))",
        "(re.union (str.to_re \"xy\") (re.* (re.range \"0\" \"9\")))",
    };
    RegexStore *regexes = regex_store_new();
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        Buffer text = {0};
        Value value = value_of(regexes, sources[i]);
        assert_true(model_text_value(&text, value, &sort_regex, false));
        assert_ptr_equal(value_of(regexes, text.items).regex, value.regex);
        buffer_free(&text);
    }
    regex_store_free(regexes);
}

static void a_huge_value_is_refused(void **state) {
    (void)state;
    enum { COUNT = 1 << 12, LENGTH = MODEL_MAX_BYTES / COUNT };
    Arena arena = {0};
    Buffer text = {.arena = &arena};
    Word word = {arena_new(&arena, uint32_t, LENGTH), LENGTH};
    Word *items = arena_new(&arena, Word, COUNT);
    for (size_t i = 0; i < COUNT; i++) items[i] = word;
    Value huge = value_sequence((Sequence){items, COUNT});
    assert_false(model_text_value(&text, huge, &sort_sequence, false));
    assert_true(model_text_value(&text, value_string(word), &sort_string, false));
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regexes_read_back),
        cmocka_unit_test(a_huge_value_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
