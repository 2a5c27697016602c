// Each construction against the evaluator: on every small input, for seeded random operands, the
// pre-image of a random language with a length register has exactly the runs that it should.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "analysis/encoding/encoding.h"
#include "solver/automata/cuts.h"
#include "solver/automata/determinise.h"
#include "solver/automata/from_regex.h"
#include "solver/automata/product.h"
#include "solver/automata/reduce.h"
#include "solver/automata/scan.h"
#include "solver/automata/shapes.h"
#include "solver/automata/window.h"
#include "solver/operators/constructions.h"
#include "tests/support/words.h"

enum { SEEDS = 40, LONGEST = 5 };
enum { LENGTH, START, COUNT }; // registers

static Workspace work;
static TermStore store;
static Arena arena;
static Model no_reads;
static Evaluator evaluator;
static Random random_state;
static Values small[2]; // strings, sequences
static const Word dagger = {(const uint32_t[]){LETTER_DAGGER}, 1};

static int set_up(void **state) {
    (void)state;
    workspace_init(&work, budget_new(0, 0), tuning_default());
    no_reads = model_new(&arena);
    evaluator = evaluator_new(&arena, work.regexes, &no_reads, false, SIZE_MAX);
    random_state = (Random){1};
    for (int sequence = 0; sequence < 2; sequence++)
        small[sequence] = small_values(&arena, sequence, LONGEST);
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    workspace_free(&work);
    term_store_free(&store);
    arena_free(&arena);
    return 0;
}

static const Sort *sort_of(bool sequence) {
    return sequence ? &sort_sequence : &sort_string;
}

static const Term *literal(Value value) {
    return value_term(&store, value);
}

static Value apply(Op op, const Sort *sort, const Term *const *args, size_t count) {
    Value value = evaluator_value(&evaluator, term_make(&store, op, sort, args, count));
    assert_int_not_equal(value.kind, VALUE_UNKNOWN);
    return value;
}

static Word encoded(Value value) {
    return encoding_word(&arena, value);
}

static const Automaton *automaton_of(const Term *regex) {
    return automaton_of_regex(&work, evaluator_value(&evaluator, regex).regex, NO_LIMIT);
}

// A language of encoded words, given by the words of a regex with each comma read as a † too.
typedef struct {
    const Automaton *automaton;
    const Regex *regex;
    bool sequence;
} Outputs;

static Outputs random_outputs(bool sequence) {
    const Term *regex = random_regex(&store, &random_state, 3);
    Builder builder = builder_start(&work, NO_LIMIT);
    uint32_t state = builder_fresh(&builder);
    builder_edge(&builder, 0, LETTER_MAX, state, action_copy(&work, 0, 0));
    builder_edge(&builder, LETTER_DAGGER, LETTER_DAGGER, state, action_write(&work, ',', ','));
    builder_accept(&builder, 0);
    const Transducer *commas = builder_finish(&builder);
    const Automaton *words = transducer_preimage(&work, commas, automaton_of(regex));
    const Automaton *format = automaton_format(&work, sequence, cost_of(&work, LENGTH, 1, 0));
    return (Outputs){automaton_reduce(&work, automaton_product(&work, words, format, NO_LIMIT)),
                     evaluator_value(&evaluator, regex).regex, sequence};
}

static int64_t length_of(Value value) {
    return (int64_t)(value.kind == VALUE_STRING ? value.word.length : value.sequence.count);
}

static bool is_output(const Outputs *self, Value value) {
    Word word = word_copy(&arena, encoded(value));
    for (size_t i = 0; i < word.length; i++)
        if (word.letters[i] == LETTER_DAGGER) ((uint32_t *)word.letters)[i] = ',';
    return regex_matches(work.regexes, self->regex, word, SIZE_MAX);
}

// Of the runs whose other registers are as in `fixed`, there is just the right one, or none.
static void assert_runs(const Runs *runs, const Outputs *outputs, Value result, Registers fixed) {
    uint32_t matching = 0;
    array_each (run, runs)
        matching +=
            run->values[START] == fixed.values[START] && run->values[COUNT] == fixed.values[COUNT];
    fixed.values[LENGTH] = length_of(result);
    assert_int_equal(matching, is_output(outputs, result));
    assert_int_equal(runs_have(runs, fixed), matching);
}

// `args[0]` is filled in with each input. The forward image of that input must be the result alone.
static void assert_function(const Transducer *transducer, Op op, bool from_sequence,
                            bool to_sequence, const Term *const *operands, size_t count) {
    Outputs outputs = random_outputs(to_sequence);
    const Automaton *preimage = transducer_preimage(&work, transducer, outputs.automaton);
    const Term *args[3];
    for (size_t i = 0; i < count; i++) args[i + 1] = operands[i];
    array_each (input, &small[from_sequence]) {
        args[0] = literal(*input);
        Value result = apply(op, sort_of(to_sequence), args, count + 1);
        Runs runs = automaton_runs(&work, preimage, encoded(*input));
        assert_runs(&runs, &outputs, result, (Registers){0});
        if (random_below(&random_state, 16)) continue;
        const Automaton *image = automaton_reduce(
            &work,
            transducer_image(&work, transducer, automaton_word(&work, encoded(*input)), NO_LIMIT));
        assert_true(word_equal(automaton_shortest(&work, image), encoded(result)));
        assert_int_equal(automaton_size(image), encoded(result).length + 1);
    }
}

static void regexes_and_their_complements(void **state) {
    (void)state;
    for (int seed = 0; seed < 4 * SEEDS; seed++) {
        const Term *term = random_regex(&store, &random_state, 4);
        const Regex *regex = evaluator_value(&evaluator, term).regex;
        const Automaton *automaton = automaton_reduce(&work, automaton_of(term));
        const Automaton *complement = automaton_complement(&work, automaton, LETTER_MAX);
        array_each (input, &small[false]) {
            bool matches = regex_matches(work.regexes, regex, input->word, SIZE_MAX);
            assert_int_equal(automaton_runs(&work, automaton, input->word).count, matches);
            assert_int_equal(automaton_runs(&work, complement, input->word).count, !matches);
        }
        Word witness = {0};
        assert_int_equal(regex_witness(&work, regex, &witness), automaton->states > 0);
        assert_int_equal(regex_matches(work.regexes, regex, witness, SIZE_MAX),
                         automaton->states > 0);
    }
}

// Each layer adds a word with a c, or an optional c, and then takes the words with a c away.
static const Term *buried(const Term *regex, int layers) {
    const Term *letter = literal(value_string((Word){(const uint32_t[]){'c'}, 1}));
    const Term *c = term_make(&store, OP_STR_TO_RE, &sort_regex, &letter, 1),
               *all = term_make(&store, OP_RE_ALL, &sort_regex, NULL, 0);
    const Term *with_c = term_make(&store, OP_RE_CONCAT, &sort_regex, TERMS(all, c, all));
    const Term *maybe_c = term_make(&store, OP_RE_OPT, &sort_regex, &c, 1);
    for (int i = 0; i < layers; i++) {
        regex = i % 2 ? term_make(&store, OP_RE_UNION, &sort_regex, TERMS(regex, c))
                      : term_make(&store, OP_RE_CONCAT, &sort_regex, TERMS(maybe_c, regex));
        regex = term_make(&store, OP_RE_DIFF, &sort_regex, TERMS(regex, with_c));
    }
    return regex;
}

static void deep_regexes_mean_what_shallow_ones_do(void **state) {
    (void)state;
    for (int seed = 0; seed < SEEDS; seed++) {
        const Term *term = random_regex(&store, &random_state, 3), *deep = buried(term, 30);
        const Regex *regex = evaluator_value(&evaluator, term).regex,
                    *deep_regex = evaluator_value(&evaluator, deep).regex;
        const Automaton *automaton = automaton_of(deep);
        array_each (input, &small[false]) {
            bool matches = regex_matches(work.regexes, regex, input->word, SIZE_MAX);
            assert_int_equal(regex_matches(work.regexes, deep_regex, input->word, SIZE_MAX),
                             matches);
            assert_int_equal(automaton_runs(&work, automaton, input->word).count, matches);
        }
    }
}

static void split_and_match_all(void **state) {
    (void)state;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
        const Term *regex = random_regex(&store, &random_state, 3);
        Scan split = {automaton_of(regex), .longest = true, .keep_gaps = true,
                      .after_match = dagger, .at_end = dagger};
        assert_function(scan_transducer(&work, split), OP_STR_SPLITRE, false, true, &regex, 1);
        Scan matches = {split.pattern, .longest = true, .keep_matches = true,
                        .after_match = dagger};
        assert_function(scan_transducer(&work, matches), OP_STR_MATCH_ALL, false, true, &regex, 1);
        const Term *separator = term_string(&store, random_word(&arena, &random_state, 0, 3));
        split.pattern = automaton_word(&work, separator->word);
        assert_function(scan_transducer(&work, split), OP_STR_SPLIT, false, true, &separator, 1);
    }
}

static Value random_value(bool sequence, uint32_t among) {
    return small[sequence].items[random_below(&random_state, among)];
}

static void replace(void **state) {
    (void)state;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
        bool sequence = seed % 2;
        const Term *regex = random_regex(&store, &random_state, 2);
        Value pattern = small[sequence].items[1 + random_below(&random_state, 12)],
              text = random_value(sequence, 12);
        Scan scan = {automaton_word(&work, encoded(pattern)), sequence, .keep_gaps = true,
                     .after_match = encoded(text)};
        assert_function(scan_transducer(&work, scan),
                        sequence ? OP_SEQ_REPLACE_ALL : OP_STR_REPLACE_ALL, sequence, sequence,
                        TERMS(literal(pattern), literal(text)));
        scan.once = true;
        assert_function(scan_transducer(&work, scan), sequence ? OP_SEQ_REPLACE : OP_STR_REPLACE,
                        sequence, sequence, TERMS(literal(pattern), literal(text)));
        if (sequence) continue;
        scan.pattern = automaton_of(regex);
        scan.once = !evaluator_value(&evaluator, regex).regex->nullable && seed % 4;
        assert_function(scan_transducer(&work, scan),
                        scan.once ? OP_STR_REPLACE_RE : OP_STR_REPLACE_RE_ALL, false, false,
                        TERMS(regex, literal(text)));
    }
}

static void filter_join_and_unit(void **state) {
    (void)state;
    for (int seed = 0; seed < SEEDS; seed++) {
        const Term *regex = random_regex(&store, &random_state, 3);
        assert_function(filter_transducer(&work, automaton_of(regex)), OP_SEQ_FILTER, true, true,
                        &regex, 1);
        const Term *separator = term_string(&store, random_word(&arena, &random_state, 0, 2));
        assert_function(join_transducer(&work, separator->word), OP_SEQ_JOIN, true, false,
                        &separator, 1);
        assert_function(affix_transducer(&work, (Word){0}, dagger), OP_SEQ_UNIT, false, true, NULL,
                        0);
        assert_function(affix_transducer(&work, (Word){0}, separator->word), OP_STR_CONCAT, false,
                        false, &separator, 1);
    }
}

static void reverse(void **state) {
    (void)state;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
        bool sequence = seed % 2;
        Outputs outputs = random_outputs(sequence);
        const Automaton *preimage = sequence ? reverse_elements(&work, outputs.automaton, NO_LIMIT)
                                             : automaton_reverse(&work, outputs.automaton);
        array_each (input, &small[sequence]) {
            Runs runs = automaton_runs(&work, preimage, encoded(*input));
            assert_runs(&runs, &outputs,
                        apply(sequence ? OP_SEQ_REV : OP_STR_REV, sort_of(sequence),
                              TERMS(literal(*input))),
                        (Registers){0});
        }
    }
}

static Window random_window(void) {
    bool sequence = random_below(&random_state, 3);
    Window window = {sequence,
                     {random_below(&random_state, 3), random_below(&random_state, 3)},
                     {BOUND_FIXED, 1},
                     random_below(&random_state, 3),
                     {0}};
    if (window.use == WINDOW_ELEMENT && !sequence) window.use = WINDOW_KEEP;
    if (window.use == WINDOW_KEEP)
        window.stop = (Bound){random_below(&random_state, 3), random_below(&random_state, 3)};
    if (window.start.kind == BOUND_FROM_END) {
        window.start.amount++;
        if (window.stop.kind != BOUND_FIXED) window.stop = (Bound){BOUND_FROM_END, 0};
    }
    if (window.start.kind == BOUND_COUNTED) window.start.amount = START;
    if (window.stop.kind == BOUND_COUNTED) window.stop.amount = COUNT;
    return window;
}

static void assert_window(Window window, const Outputs *outputs, const Runs *runs, Value input,
                          Value patch, int64_t index, int64_t count) {
    int64_t length = length_of(input);
    if (window.start.kind != BOUND_COUNTED)
        index =
            window.start.kind == BOUND_FIXED ? window.start.amount : length - window.start.amount;
    if (window.stop.kind != BOUND_COUNTED)
        count = window.stop.kind == BOUND_FIXED ? window.stop.amount
                                                : length - window.stop.amount - index;
    Op op = window.use == WINDOW_ELEMENT ? OP_SEQ_NTH
            : window.use == WINDOW_PATCH ? (window.sequence ? OP_SEQ_UPDATE : OP_STR_UPDATE)
                                         : (window.sequence ? OP_SEQ_EXTRACT : OP_STR_SUBSTR);
    const Term *args[] = {literal(input), term_number(&store, index),
                          window.use == WINDOW_PATCH ? literal(patch) : term_number(&store, count)};
    Value result = apply(op, sort_of(outputs->sequence), args, op == OP_SEQ_NTH ? 2 : 3);
    Registers fixed = {0};
    if (window.start.kind == BOUND_COUNTED)
        fixed.values[START] = index >= 0 && index < length ? index : -1;
    if (window.stop.kind == BOUND_COUNTED) fixed.values[COUNT] = length_of(result);
    assert_runs(runs, outputs, result, fixed);
}

static void elem_subseq_substr_and_update(void **state) {
    (void)state;
    for (int seed = 0; seed < 6 * SEEDS; seed++) {
        Window window = random_window();
        Value patch = random_value(window.sequence, 16);
        if (window.use == WINDOW_PATCH)
            window.patch = encoded(patch), window.stop.amount = (uint32_t)length_of(patch);
        Outputs outputs = random_outputs(window.sequence && window.use != WINDOW_ELEMENT);
        const Automaton *preimage =
            transducer_preimage(&work, window_transducer(&work, window), outputs.automaton);
        array_each (input, &small[window.sequence]) {
            Runs runs = automaton_runs(&work, preimage, encoded(*input));
            for (int i = 0; i < 3; i++)
                assert_window(window, &outputs, &runs, *input, patch,
                              (int64_t)random_below(&random_state, 6) - 1,
                              (int64_t)random_below(&random_state, 6) - 1);
        }
    }
}

// The runs of all cuts on a pair of words, with the registers of both added.
static Runs runs_of_cuts(Cuts cuts, const Transducer *before_first, Word first, Word second) {
    Runs all = {0};
    for (Cut cut; cuts_next(&cuts, &cut);) {
        Runs left = automaton_runs(
            &work, before_first ? transducer_preimage(&work, before_first, cut.first) : cut.first,
            first);
        Runs right =
            automaton_runs(&work, cut.second ? cut.second : automaton_word(&work, second), second);
        array_each (a, &left)
            array_each (b, &right) {
                Registers sum = *a;
                sum.values[LENGTH] += b->values[LENGTH];
                if (!runs_have(&all, sum)) array_push(&arena, &all, sum);
            }
    }
    return all;
}

static void concatenation(void **state) {
    (void)state;
    for (int seed = 0; seed < 50 * SEEDS; seed++) {
        bool sequence = seed % 2;
        Outputs outputs = random_outputs(sequence);
        if (!outputs.automaton->states) continue;
        Value a = random_value(sequence, 20), b = random_value(sequence, 20);
        const Automaton *any = automaton_format(&work, sequence, 0);
        Runs runs = runs_of_cuts(cuts_of_concat(&work, outputs.automaton, any, any), NULL,
                                 encoded(a), encoded(b));
        assert_runs(&runs, &outputs,
                    apply(sequence ? OP_SEQ_CONCAT : OP_STR_CONCAT, sort_of(sequence),
                          TERMS(literal(a), literal(b))),
                    (Registers){0});
    }
}

static void write_at_a_symbolic_index(void **state) {
    (void)state;
    Window window = {true,
                     {BOUND_COUNTED, START},
                     {BOUND_FIXED, 1},
                     WINDOW_PATCH,
                     {(uint32_t[]){LETTER_HOLE, LETTER_DAGGER}, 2}};
    const Transducer *holes = window_transducer(&work, window);
    const Automaton *holed =
        transducer_image(&work, holes, automaton_format(&work, true, 0), NO_LIMIT);
    for (int seed = 0; seed < 25 * SEEDS; seed++) {
        Outputs outputs = random_outputs(true);
        if (!outputs.automaton->states) continue;
        Value sequence = random_value(true, 60), element = random_value(false, 13);
        Cuts cuts =
            cuts_of_fill(&work, outputs.automaton, holed, automaton_format(&work, false, 0));
        Runs runs = runs_of_cuts(cuts, holes, encoded(sequence), element.word);
        for (int64_t index = -1; index < length_of(sequence); index++)
            assert_runs(
                &runs, &outputs,
                apply(OP_SEQ_WRITE, &sort_sequence,
                      TERMS(literal(sequence), term_number(&store, index), literal(element))),
                (Registers){{[START] = index}});
    }
}

static void assert_measure(const Automaton *automaton, Word word, Registers expected) {
    Runs runs = automaton_runs(&work, automaton, word);
    assert_int_equal(runs.count, 1);
    assert_true(runs_have(&runs, expected));
}

static void index_and_code(void **state) {
    (void)state;
    for (int seed = 0; seed < SEEDS; seed++) {
        bool sequence = seed % 2;
        Value pattern = small[sequence].items[1 + random_below(&random_state, 30)];
        const Automaton *index =
            scan_index(&work, automaton_word(&work, encoded(pattern)), sequence, 0);
        array_each (input, &small[sequence]) {
            Value expected = apply(sequence ? OP_SEQ_INDEXOF : OP_STR_INDEXOF, &sort_int,
                                   TERMS(literal(*input), literal(pattern)));
            assert_measure(index, encoded(*input), (Registers){{expected.integer.small}});
        }
    }
    array_each (input, &small[false])
        assert_measure(
            code_automaton(&work, 0), input->word,
            (Registers){{apply(OP_STR_TO_CODE, &sort_int, TERMS(literal(*input))).integer.small}});
}

static void numbers(void **state) {
    (void)state;
    const Automaton *number = number_automaton(&work, 3, 0);
    assert_measure(number, word_from_ascii(&arena, ""), (Registers){{-1}});
    assert_measure(number, word_from_ascii(&arena, "12a"), (Registers){{-1}});
    assert_measure(number, word_from_ascii(&arena, "0000"), (Registers){{0}});
    assert_measure(number, word_from_ascii(&arena, "0000000907"), (Registers){{7, 0, 9}});
    assert_measure(number, word_from_ascii(&arena, "42"), (Registers){{2, 4}});
    assert_measure(number, word_from_ascii(&arena, "1234"), (Registers){{0, 0, 0, 1}});
}

int main(void) {
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
    const struct CMUnitTest tests[] = {
        TEST(regexes_and_their_complements),
        TEST(deep_regexes_mean_what_shallow_ones_do),
        TEST(split_and_match_all),
        TEST(replace),
        TEST(filter_join_and_unit),
        TEST(reverse),
        TEST(elem_subseq_substr_and_update),
        TEST(concatenation),
        TEST(write_at_a_symbolic_index),
        TEST(index_and_code),
        TEST(numbers),
    };
    return cmocka_run_group_tests_name("pre-images", tests, NULL, NULL);
}
