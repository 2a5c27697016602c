#include "tests/support/planted.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/describe/describe.h"
#include "tests/support/transducers.h"
#include "tests/support/words.h"

// The result's sort, then the operands: S string, Q sequence, I integer, B formula, R regex,
// and in lower case constants.
typedef struct {
    Op op;
    const char *sorts;
} Shape;

static const Shape fragment[] = {
    {OP_STR_CONCAT, "SSS"},
    {OP_STR_CONCAT, "SSs"},
    {OP_STR_CONCAT, "SsSS"},
    {OP_SEQ_NTH, "SQI"},
    {OP_SEQ_NTH, "SQI"},
    {OP_SEQ_JOIN, "SQs"},
    {OP_STR_SUBSTR, "SSII"},
    {OP_STR_AT, "SSI"},
    {OP_STR_REPLACE, "SSsS"},
    {OP_STR_REPLACE_ALL, "SSss"},
    {OP_STR_REPLACE_RE, "SSRS"},
    {OP_STR_REPLACE_RE_ALL, "SSRs"},
    {OP_STR_REV, "SS"},
    {OP_STR_TO_UPPER, "SS"},
    {OP_STR_TO_LOWER, "SS"},
    {OP_STR_UPDATE, "SSIs"},
    {OP_STR_FROM_CODE, "SI"},
    {OP_STR_FROM_INT, "SI"},
    {OP_ITE, "SBSS"},
    {OP_STR_SPLIT, "QSs"},
    {OP_STR_SPLITRE, "QSR"},
    {OP_STR_MATCH_ALL, "QSR"},
    {OP_SEQ_FILTER, "QQR"},
    {OP_SEQ_WRITE, "QQIS"},
    {OP_SEQ_EXTRACT, "QQII"},
    {OP_SEQ_AT, "QQI"},
    {OP_SEQ_CONCAT, "QQQ"},
    {OP_SEQ_UNIT, "QS"},
    {OP_SEQ_UPDATE, "QQIq"},
    {OP_SEQ_REPLACE, "QQqQ"},
    {OP_SEQ_REPLACE_ALL, "QQqq"},
    {OP_SEQ_REV, "QQ"},
    {OP_ITE, "QBQQ"},
    {OP_STR_LEN, "IS"},
    {OP_STR_LEN, "IS"},
    {OP_SEQ_LEN, "IQ"},
    {OP_SEQ_LEN, "IQ"},
    {OP_STR_INDEXOF, "ISsI"},
    {OP_SEQ_INDEXOF, "IQqI"},
    {OP_STR_TO_CODE, "IS"},
    {OP_STR_TO_INT, "IS"},
    {OP_ADD, "III"},
    {OP_SUBTRACT, "III"},
    {OP_SUBTRACT, "IIi"},
    {OP_MULTIPLY, "IiI"},
    {OP_DIV, "IId"},
    {OP_MOD, "IId"},
    {OP_ABS, "II"},
    {OP_ITE, "IBII"},
    {OP_STR_IN_RE, "BSR"},
    {OP_STR_IN_RE, "BSR"},
    {OP_EQUAL, "BSs"},
    {OP_EQUAL, "BQq"},
    {OP_EQUAL, "BII"},
    {OP_LESS, "BII"},
    {OP_GREATER_EQUAL, "BII"},
    {OP_STR_CONTAINS, "BSs"},
    {OP_STR_CONTAINS, "BsS"},
    {OP_STR_PREFIXOF, "BsS"},
    {OP_STR_PREFIXOF, "BSs"},
    {OP_STR_SUFFIXOF, "BsS"},
    {OP_STR_SUFFIXOF, "BSs"},
    {OP_SEQ_CONTAINS, "BQq"},
    {OP_SEQ_CONTAINS, "BqQ"},
    {OP_SEQ_PREFIXOF, "BqQ"},
    {OP_SEQ_PREFIXOF, "BQq"},
    {OP_SEQ_SUFFIXOF, "BqQ"},
    {OP_SEQ_SUFFIXOF, "BQq"},
    {OP_STR_LESS, "BSs"},
    {OP_STR_LESS_EQUAL, "BSs"},
    {OP_STR_IS_DIGIT, "BS"},
    {OP_AND, "BBB"},
    {OP_OR, "BBB"},
    {OP_IMPLIES, "BBB"},
    {OP_XOR, "BBB"},
    {OP_ITE, "BBBB"},
};

typedef struct {
    Document *document; // defines the transducers
    TermStore *store;
    Arena arena;
    Random random;
    Choices choices;
    Model model;
    Evaluator evaluator;
    Terms variables, assertions;
    bool strings_only, transduces;
    bool outside; // whether operands that the fragment wants constant may be symbolic
} Problem;

static const Sort *sort_of(char letter) {
    switch (letter) {
    case 'S':
    case 's': return &sort_string;
    case 'Q':
    case 'q': return &sort_sequence;
    case 'B': return &sort_bool;
    default: return &sort_int;
    }
}

static uint32_t below(Problem *self, uint32_t bound) {
    if (!self->choices.count) return random_below(&self->random, bound);
    self->choices.count--;
    return *self->choices.bytes++ % bound;
}

// For a word or a regex, which one byte chooses as a whole.
static Random *chosen_random(Problem *self) {
    if (self->choices.count) self->random = (Random){(uint64_t)below(self, 256) << 32};
    return &self->random;
}

static Word some_word(Problem *self, uint32_t longest) {
    Word word = random_word(&self->arena, chosen_random(self), 0, longest);
    for (size_t i = 0; i < word.length; i++)
        if (!below(self, 8)) ((uint32_t *)word.letters)[i] = (uint32_t) "017A"[below(self, 4)];
    return word;
}

static Value some_value(Problem *self, const Sort *sort, uint32_t size) {
    if (sort == &sort_bool) return value_bool(below(self, 2));
    if (sort == &sort_int)
        return value_int(integer_of((int64_t)below(self, size + 2) - (below(self, 4) == 0)));
    if (sort == &sort_string) return value_string(some_word(self, size));
    uint32_t count = below(self, size + 1);
    Word *items = arena_new(&self->arena, Word, count);
    for (uint32_t i = 0; i < count; i++) items[i] = some_word(self, 2);
    return value_sequence((Sequence){items, count});
}

static const Term *some_term(Problem *self, char letter, int depth);

static const Term *some_call(Problem *self, char letter, int depth) {
    Shape shape;
    do shape = fragment[below(self, COUNT_OF(fragment))];
    while (shape.sorts[0] != letter || (self->strings_only && strpbrk(shape.sorts, "Qq")));
    const Term *args[3];
    size_t count = 0;
    for (const char *sort = shape.sorts + 1; *sort; sort++)
        args[count++] = some_term(self, *sort, depth - 1);
    return term_make(self->store, shape.op, sort_of(letter), args, count);
}

static const Term *some_term(Problem *self, char letter, int depth) {
    if (letter == 'R') return random_regex(self->store, chosen_random(self), 2);
    if (letter == 'd') return term_number(self->store, (int64_t[]){2, 3, -2}[below(self, 3)]);
    if (self->outside && (letter == 's' || letter == 'q') && below(self, 2)) letter += 'S' - 's';
    if (letter >= 'a' || !below(self, letter == 'I' ? 3 : 12))
        return value_term(self->store, some_value(self, sort_of(letter), 2));
    if ((depth > 0 && below(self, 4)) || (letter == 'B' && below(self, 4)))
        return some_call(self, letter, depth);
    for (;;) {
        const Term *variable = self->variables.items[below(self, self->variables.count)];
        if (variable->sort == sort_of(letter)) return variable;
    }
}

static const Term *declare(Problem *self, const Sort *sort, Value value) {
    const Term *variable =
        term_fresh(self->store, arena_format(&self->arena, "v%u", self->variables.count), sort);
    array_push(&self->arena, &self->variables, variable);
    model_set(&self->model, variable->symbol, value);
    return variable;
}

static void assert_as_it_is(Problem *self, const Term *formula) {
    Value value = evaluator_value(&self->evaluator, formula);
    if (value.kind == VALUE_BOOL)
        array_push(&self->arena, &self->assertions,
                   value.truth ? formula : term_make(self->store, OP_NOT, &sort_bool, &formula, 1));
}

static const Term *equation(Problem *self, const Term *a, const Term *b) {
    return term_make(self->store, OP_EQUAL, &sort_bool, TERMS(a, b));
}

static void add_definition(Problem *self) {
    const Term *term = some_call(self, "SQ"[below(self, self->strings_only ? 1 : 2)], 1);
    Value value = evaluator_value(&self->evaluator, term);
    if (value.kind == VALUE_UNDEFINED) return;
    const Term *other = some_call(self, term->sort == &sort_string ? 'S' : 'Q', 1),
               *condition = some_call(self, 'B', 1);
    const Term *variable = declare(self, term->sort, value),
               *formula = equation(self, variable, term);
    Value test = evaluator_value(&self->evaluator, condition);
    if (!below(self, 4) && test.kind == VALUE_BOOL) {
        other = equation(self, other, variable);
        formula =
            term_make(self->store, OP_ITE, &sort_bool,
                      TERMS(condition, test.truth ? formula : other, test.truth ? other : formula));
    }
    assert_as_it_is(self, formula);
}

static void add_fact(Problem *self) {
    char letter = "BBBSSIIQ"[below(self, self->strings_only ? 7 : 8)];
    const Term *term = some_call(self, letter, 1 + (int)below(self, 2));
    Value value = evaluator_value(&self->evaluator, term);
    if (value.kind == VALUE_UNDEFINED) return;
    if (letter != 'B') {
        const Term *other = some_term(self, letter, 1);
        bool differs = !value_equal(evaluator_value(&self->evaluator, other), value);
        bool against_term = differs ? !below(self, 4) : self->outside;
        term = equation(self, term, against_term ? other : value_term(self->store, value));
    }
    assert_as_it_is(self, term);
}

// A call whose output is a new variable. If the model's input has no output, it is NULL for
// `holds`.
static const Term *some_transduction(Problem *self, bool holds) {
    uint32_t which = below(self, TEST_TRANSDUCERS);
    const Term *input = some_term(self, 'S', 1);
    Value value = evaluator_value(&self->evaluator, input);
    Word output = {0};
    if (value.kind != VALUE_STRING ||
        (!transducers_run(which, value.word, chosen_random(self), &self->arena, &output) && holds))
        return NULL;
    return term_apply(self->store, transducers_symbol(self->document, which, &self->arena),
                      TERMS(input, declare(self, &sort_string, value_string(output))));
}

static void add_transduction(Problem *self) {
    const Term *call = some_transduction(self, true);
    if (call) array_push(&self->arena, &self->assertions, call);
}

// Enough for the solver to leave them out at first.
static void add_differences(Problem *self) {
    char letter = "SSQ"[below(self, self->strings_only ? 2 : 3)];
    for (int i = 0; i < 6; i++) {
        const Term *first = some_term(self, letter, (int)below(self, 2)),
                   *formula = equation(self, first, some_term(self, letter, 0));
        if (value_equal(evaluator_value(&self->evaluator, formula), value_bool(false)))
            assert_as_it_is(self, formula);
    }
}

// A lookup table: a chain of cases that are mostly constants, in either arm.
static void add_table(Problem *self) {
    char letter = "SIQ"[below(self, self->strings_only ? 2 : 3)];
    const Term *table = some_term(self, letter, 0);
    for (uint32_t i = 2 + below(self, 6); i > 0; i--) {
        const Term *condition = some_term(self, 'B', 0), *arms[] = {table, table};
        uint32_t side = below(self, 2);
        arms[side] = below(self, 4) ? value_term(self->store, some_value(self, table->sort, 2))
                                    : some_term(self, letter, 0);
        table = term_make(self->store, OP_ITE, table->sort, TERMS(condition, arms[0], arms[1]));
    }
    if (letter == 'S' && below(self, 2))
        table = term_make(self->store, OP_STR_LEN, &sort_int, &table, 1);
    Value value = below(self, 2) ? evaluator_value(&self->evaluator, table)
                                 : some_value(self, table->sort, 2);
    if (value.kind == VALUE_UNDEFINED) return;
    Op op = table->sort == &sort_int && below(self, 2) ? OP_LESS_EQUAL : OP_EQUAL;
    assert_as_it_is(
        self, term_make(self->store, op, &sort_bool, TERMS(table, value_term(self->store, value))));
}

static const Term *unlikely(Problem *self) {
    char letter = "SSIQ"[below(self, self->strings_only ? 3 : 4)];
    const Term *term = some_call(self, letter, 1);
    return equation(self, term, value_term(self->store, some_value(self, term->sort, 3)));
}

// Puts cases that mostly fail before the last assertion. A clause that is learned from one of them
// and lacks a literal then tends to exclude the model.
static void add_decoys(Problem *self) {
    if (!self->assertions.count) return;
    const Term *cases[3] = {[2] = array_last(&self->assertions)};
    for (int i = 0; i < 2; i++) {
        const Term *first =
            self->transduces && below(self, 2) ? some_transduction(self, false) : NULL;
        if (!first) first = unlikely(self);
        cases[i] = term_make(self->store, OP_AND, &sort_bool, TERMS(first, unlikely(self)));
    }
    array_last(&self->assertions) = term_make(self->store, OP_OR, &sort_bool, cases, 3);
}

// Says that a word is a concatenation of new variables and constants.
static void add_pieces(Problem *self) {
    const Term *whole = some_term(self, "SQ"[below(self, self->strings_only ? 1 : 2)], 1),
               *pieces[3];
    Value value = evaluator_value(&self->evaluator, whole);
    if (value.kind == VALUE_UNDEFINED) return;
    bool sequence = whole->sort == &sort_sequence;
    for (int64_t i = 0, start = 0; i < 3; i++) {
        int64_t length = i == 2 ? INT32_MAX : below(self, 3);
        const Term *window =
            term_make(self->store, sequence ? OP_SEQ_EXTRACT : OP_STR_SUBSTR, whole->sort,
                      TERMS(value_term(self->store, value), term_number(self->store, start),
                            term_number(self->store, length)));
        Value piece = evaluator_value(&self->evaluator, window);
        if (piece.kind == VALUE_UNDEFINED) return;
        pieces[i] =
            below(self, 4) ? declare(self, whole->sort, piece) : value_term(self->store, piece);
        start += length;
    }
    assert_as_it_is(self, equation(self, whole,
                                   term_make(self->store, sequence ? OP_SEQ_CONCAT : OP_STR_CONCAT,
                                             whole->sort, pieces, 3)));
}

static void print_problem(Problem *self, const SolveResult *result) {
    Buffer text = {.arena = &self->arena};
    array_each (variable, &self->variables) {
        buffer_format(&text, "(declare-const %s ", (*variable)->symbol->name);
        sort_print(&text, (*variable)->sort);
        buffer_add(&text, ") ; ");
        value_display(&text, model_get(&self->model, (*variable)->symbol));
        buffer_add_char(&text, '\n');
    }
    array_each (assertion, &self->assertions) {
        buffer_add(&text, "(assert ");
        describe_smtlib(&text, *assertion, 1 << 16);
        buffer_add(&text, ")\n");
    }
    printf("; seed %ld: %s, %s\n%s(check-sat)\n", self->choices.seed, verdict_name(result->verdict),
           result->reason ? result->reason : "", buffer_text(&text));
}

bool planted_try(Choices choices, SolveOptions options, bool outside, long *decided) {
    Problem self = {.random = {(uint64_t)choices.seed << 32},
                    .choices = choices,
                    .outside = outside,
                    .strings_only = options.engines == ENGINES_POSITIONS};
    self.document = transducers_document();
    self.store = document_terms(self.document);
    RegexStore *regexes = regex_store_new();
    self.model = model_new(&self.arena);
    self.evaluator =
        evaluator_new(&self.arena, regexes, &self.model, options.strict_bounds, SIZE_MAX);
    for (const char *letter = "SSQIB"; *letter; letter++)
        declare(&self, sort_of(*letter), some_value(&self, sort_of(*letter), 5));
    for (uint32_t i = below(&self, 4); i > 0; i--) add_definition(&self);
    self.transduces = !self.strings_only && below(&self, 4) == 1;
    for (uint32_t i = self.transduces ? below(&self, 3) : 0; i > 0; i--) add_transduction(&self);
    if (below(&self, 6) == 1) add_differences(&self);
    if (below(&self, 6) == 1) add_table(&self);
    for (uint32_t i = outside ? below(&self, 3) : 0; i > 0; i--) add_pieces(&self);
    for (uint32_t i = 1 + below(&self, 4); i > 0; i--) add_fact(&self);
    if (below(&self, 2)) add_decoys(&self);
    SolveResult result =
        solve(&self.arena, self.store, self.assertions.items, self.assertions.count, options);
    bool acceptable = result.verdict == VERDICT_SAT ||
                      (result.verdict == VERDICT_UNKNOWN && (outside || result.cause[0] == 't'));
    if (!acceptable || (result.verdict != VERDICT_SAT && getenv("PLANTED_VERBOSE")))
        print_problem(&self, &result);
    *decided += result.verdict == VERDICT_SAT;
    regex_store_free(regexes);
    document_free(self.document);
    arena_free(&self.arena);
    return acceptable;
}
