// The generator of planted problems keeps its promises. No solver runs here.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "analysis/encoding/support.h"
#include "analysis/term/walk.h"
#include "tests/support/planted.h"

enum { SEEDS_FOR_SIZES = 1500 };

static const PlantedKind kinds[] = {
    {0}, {.strict = true}, {.outside = true}, {.outside = true, .strings_only = true}};

// Each subterm of the assertions once, after its operands.
static Terms subterms(Planted *planted) {
    Terms terms = {0};
    Map seen = {.arena = &planted->arena};
    array_each (assertion, &planted->assertions) {
        TermWalk walk = term_walk(&planted->arena, *assertion, &seen);
        for (const Term *term; (term = term_walk_next(&walk));) {
            map_add(&seen, term->id);
            array_push(&planted->arena, &terms, term);
        }
    }
    return terms;
}

static void assert_all_hold(Planted *planted, const Model *model, Terms assertions) {
    RegexStore *regexes = regex_store_new();
    Evaluator evaluator =
        evaluator_new(&planted->arena, regexes, model, planted->kind.strict, SIZE_MAX);
    array_each (assertion, &assertions)
        if (!value_equal(evaluator_value(&evaluator, *assertion), value_bool(true)))
            fail_msg("an assertion of seed %ld does not hold", planted->choices.seed);
    regex_store_free(regexes);
}

static const char *script_of(Planted *planted) {
    Buffer text = {.arena = &planted->arena};
    planted_print(&text, planted);
    return buffer_text(&text);
}

// The script is free of errors, and says what the problem says.
static void assert_reads_back(Planted *planted) {
    Arena *arena = &planted->arena;
    const char *script = script_of(planted);
    Document *document = document_new(script, strlen(script));
    Diagnostics diagnostics = {.arena = arena};
    document_diagnostics(document, &diagnostics);
    if (diagnostics.count) fail_msg("%s in\n%s", diagnostics.items[0].message, script);
    uint32_t end = document_command_count(document);
    Model model = model_new(arena);
    model.reads = planted->model.reads;
    Symbols symbols = document_symbols(document, end, arena);
    array_each (symbol, &symbols)
        array_each (variable, &planted->variables)
            if (strcmp((*symbol)->name, (*variable)->symbol->name) == 0)
                model_set(&model, *symbol, model_get(&planted->model, (*variable)->symbol));
    Commands commands = document_assertions(document, end, arena);
    assert_int_equal(commands.count, planted->assertions.count);
    Terms assertions = {0};
    array_each (command, &commands) array_push(arena, &assertions, (*command)->terms.items[0]);
    assert_all_hold(planted, &model, assertions);
    document_free(document);
}

static void the_model_satisfies_the_problem_and_its_script(void **state) {
    (void)state;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++)
        for (long seed = 0; seed < PLANTED_QUICK_SEEDS; seed++) {
            Planted *planted = planted_new((Choices){.seed = seed}, kinds[kind]);
            assert_all_hold(planted, &planted->model, planted->assertions);
            assert_reads_back(planted);
            planted_free(planted);
        }
}

static void any_bytes_give_a_problem(void **state) {
    (void)state;
    Random random = {0};
    uint8_t bytes[256];
    for (uint32_t round = 0; round < 512; round++) {
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)(round < 256 ? round : random_below(&random, 256));
        Choices choices = {.bytes = bytes, .count = sizeof bytes};
        Planted *planted = planted_new(choices, kinds[random_below(&random, COUNT_OF(kinds))]);
        assert_true(planted->assertions.count > 0);
        assert_all_hold(planted, &planted->model, planted->assertions);
        planted_free(planted);
    }
}

static void more_terms_have_values_and_keep_the_model(void **state) {
    (void)state;
    static const Sort *const sorts[] = {&sort_bool, &sort_int, &sort_string, &sort_sequence,
                                        &sort_regex};
    for (long seed = 0; seed < PLANTED_QUICK_SEEDS; seed++) {
        Planted *planted = planted_new((Choices){.seed = seed}, (PlantedKind){.outside = seed % 2});
        uint32_t reads = planted->model.reads.count, variables = planted->variables.count;
        Evaluator evaluator = evaluator_new(&planted->arena, planted->evaluator.regexes,
                                            &planted->model, false, SIZE_MAX);
        for (size_t i = 0; i < COUNT_OF(sorts); i++) {
            const Term *term = planted_term(planted, sorts[i], 3);
            assert_ptr_equal(term->sort, sorts[i]);
            assert_int_not_equal(evaluator_value(&evaluator, term).kind, VALUE_UNKNOWN);
        }
        assert_int_equal(planted->model.reads.count, reads);
        assert_int_equal(planted->variables.count, variables);
        planted_free(planted);
    }
}

static void every_decided_operator_occurs_in_the_quick_seeds(void **state) {
    (void)state;
    bool occurs[OP_COUNT] = {0};
    for (long seed = 0; seed < PLANTED_QUICK_SEEDS; seed++) {
        Planted *planted = planted_new((Choices){.seed = seed}, (PlantedKind){0});
        Terms terms = subterms(planted);
        array_each (term, &terms) occurs[(*term)->op] = true;
        planted_free(planted);
    }
    for (Op op = 0; op < OP_COUNT; op++)
        if (operator_support(op).level == SUPPORT_DECIDED && !occurs[op])
            fail_msg("%s is never planted", operator_name(op));
    assert_true(occurs[OP_STR_TO_INT] && occurs[OP_STR_FROM_INT] && occurs[OP_POWER]);
}

static uint32_t symbolic_operands(const Term *term) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < term->count; i++)
        count += term->args[i]->flags & TERM_HAS_VARIABLE ? 1 : 0;
    return count;
}

static void only_problems_outside_have_nonlinear_or_symbolic_operands(void **state) {
    (void)state;
    for (int outside = 0; outside < 2; outside++) {
        bool product = false, divisor = false, regex = false;
        for (long seed = 0; seed < PLANTED_QUICK_SEEDS; seed++) {
            Planted *planted =
                planted_new((Choices){.seed = seed}, (PlantedKind){.outside = outside});
            Terms terms = subterms(planted);
            array_each (term, &terms) {
                Op op = (*term)->op;
                product |= op == OP_MULTIPLY && symbolic_operands(*term) > 1;
                divisor |= op == OP_MOD && (*term)->args[1]->flags & TERM_HAS_VARIABLE;
                regex |= op == OP_STR_TO_RE && symbolic_operands(*term);
            }
            planted_free(planted);
        }
        assert_int_equal(product, outside);
        assert_int_equal(divisor, outside);
        assert_int_equal(regex, outside);
    }
}

// The greatest of each that was seen.
typedef struct {
    size_t rounds, letters, elements, summands, depth, bits, open_letters;
} Sizes;

static void raise_to(size_t *greatest, size_t size) {
    if (size > *greatest) *greatest = size;
}

static void measure(Planted *planted, Sizes *sizes) {
    size_t *depths = arena_new(&planted->arena, size_t, planted->store->count);
    Terms terms = subterms(planted);
    array_each (each, &terms) {
        const Term *term = *each;
        for (uint32_t i = 0; i < term->count; i++)
            raise_to(&depths[term->id], depths[term->args[i]->id] + 1);
        raise_to(&sizes->depth, depths[term->id]);
        if (term->op == OP_RE_LOOP && term->args[term->count - 1]->op == OP_INTEGER)
            raise_to(&sizes->rounds, (size_t)term->args[term->count - 1]->integer.small);
        if (term->op == OP_STRING) raise_to(&sizes->letters, term->word.length);
        if (term->op == OP_SEQ_CONCAT) raise_to(&sizes->elements, term->count);
        if (term->op == OP_ADD || term->op == OP_AND || term->op == OP_OR)
            raise_to(&sizes->summands, term->count);
        if (term->op == OP_INTEGER) raise_to(&sizes->bits, integer_bits(term->integer));
    }
    array_each (read, &planted->model.reads) raise_to(&sizes->open_letters, read->element.length);
}

static void a_few_problems_are_large(void **state) {
    (void)state;
    Sizes sizes = {0};
    long large = 0;
    for (long seed = 0; seed < SEEDS_FOR_SIZES; seed++) {
        Planted *planted = planted_new((Choices){.seed = seed}, (PlantedKind){0});
        large += planted->large;
        measure(planted, &sizes);
        planted_free(planted);
    }
    assert_in_range(large, SEEDS_FOR_SIZES / 50, SEEDS_FOR_SIZES / 15);
    assert_true(sizes.rounds > 1000);
    assert_true(sizes.letters > 4096);
    assert_true(sizes.elements > 4096);
    assert_true(sizes.summands > 256);
    assert_true(sizes.depth > 400);
    assert_true(sizes.bits > 64);
    assert_true(sizes.open_letters > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_model_satisfies_the_problem_and_its_script),
        cmocka_unit_test(any_bytes_give_a_problem),
        cmocka_unit_test(more_terms_have_values_and_keep_the_model),
        cmocka_unit_test(every_decided_operator_occurs_in_the_quick_seeds),
        cmocka_unit_test(only_problems_outside_have_nonlinear_or_symbolic_operands),
        cmocka_unit_test(a_few_problems_are_large)};
    return cmocka_run_group_tests_name("planted problems", tests, NULL, NULL);
}
