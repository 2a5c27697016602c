// The kinds of assertion. Each is drawn at random, and then made to agree with the model.
#include "tests/support/planted_parts.h"

enum { NEAR = 12 };

static const Sort *some_sort(Planted *self) {
    return planted_one_in(self, 3) ? &sort_int : planted_text_sort(self);
}

// Says that the number is k * n + r for a new variable n. That takes arithmetic to solve, whereas a
// plain value is often met by substitution or by a sampled word.
static void add_remainder(Planted *self, const Term *term, Integer value) {
    Integer factor = integer_of(2 + planted_below(self, planted_below(self, 2) ? 100 : 4));
    const Term *quotient =
        planted_declare(self, &sort_int, value_int(integer_divide(&self->arena, value, factor)));
    const Term *multiple = planted_make(self, OP_MULTIPLY, &sort_int,
                                        TERMS(planted_constant(self, value_int(factor)), quotient));
    const Term *rest =
        planted_constant(self, value_int(integer_modulo(&self->arena, value, factor)));
    const Term *sum = planted_make(self, OP_ADD, &sort_int, TERMS(multiple, rest));
    planted_assert(self, planted_equation(self, term, sum));
}

void planted_add_value(Planted *self, const Term *term) {
    Value value = planted_value(self, term);
    if (!has_value(value)) return;
    if (term->sort == &sort_bool) {
        planted_assert(self, term);
        return;
    }
    if (term->sort == &sort_int && planted_one_in(self, 3)) {
        add_remainder(self, term, value.integer);
        return;
    }
    const Term *other = planted_term(self, term->sort, 1);
    // An equation between two symbolic words may leave the fragment, but a disequality does not.
    bool against_other = value_equal(planted_value(self, other), value)
                             ? self->kind.outside || term->sort == &sort_int
                             : planted_one_in(self, self->large ? 8 : 4);
    if (!against_other) other = planted_constant(self, value);
    if (!against_other && value.kind == VALUE_INT && !value.integer.big && planted_one_in(self, 3))
        other = planted_integer_worth(self, value.integer.small);
    planted_assert(self, planted_equation(self, term, other));
}

void planted_add_fact_about(Planted *self, const Term *term) {
    for (uint32_t i = 1 + planted_below(self, 3); i > 0 && term->sort != &sort_bool; i--)
        term = planted_call_on(self, term);
    planted_add_value(self, term);
}

// Most facts branch evenly. The others are a narrow path of calls, which gets deeper for its size.
void planted_add_fact(Planted *self) {
    const Sort *sort = planted_below(self, 8) < 3 ? &sort_bool : some_sort(self);
    if (planted_one_in(self, 4))
        planted_add_fact_about(self, planted_call(self, sort, 1));
    else
        planted_add_value(self, planted_call(self, sort, 1 + planted_one_in(self, 2)));
}

void planted_add_definition(Planted *self) {
    const Term *term = planted_call(self, some_sort(self), 1);
    Value value = planted_value(self, term);
    if (!has_value(value)) return;
    const Term *other = planted_call(self, term->sort, 1);
    const Term *condition = planted_call(self, &sort_bool, 1);
    const Term *variable = planted_declare(self, term->sort, value);
    const Term *formula = planted_equation(self, variable, term);
    Value test = planted_value(self, condition);
    if (planted_one_in(self, 4) && test.kind == VALUE_BOOL) {
        other = planted_equation(self, other, variable);
        formula = planted_make(
            self, OP_ITE, &sort_bool,
            TERMS(condition, test.truth ? formula : other, test.truth ? other : formula));
    }
    planted_assert(self, formula);
}

// A call whose output is a new variable. If the model's input has no output, it is NULL for
// `holds`.
static const Term *some_transduction(Planted *self, bool holds) {
    uint32_t which = planted_below(self, TEST_TRANSDUCERS);
    const Term *input = planted_term(self, &sort_string, 1);
    Value value = planted_value(self, input);
    Word output = {0};
    if (value.kind != VALUE_STRING ||
        (!transducers_run(which, value.word, planted_random(self), &self->arena, &output) && holds))
        return NULL;
    return term_apply(self->store, transducers_symbol(self->document, which, &self->arena),
                      TERMS(input, planted_declare(self, &sort_string, value_string(output))));
}

void planted_add_transduction(Planted *self) {
    const Term *call = some_transduction(self, true);
    if (call) array_push(&self->arena, &self->assertions, call);
}

// Enough disequalities for the solver to leave them out at first.
void planted_add_differences(Planted *self) {
    const Sort *sort = planted_text_sort(self);
    for (int i = 0; i < 6; i++) {
        const Term *args[3] = {planted_term(self, sort, planted_one_in(self, 2))};
        uint32_t count = 2 + planted_one_in(self, 4);
        for (uint32_t k = 1; k < count; k++) args[k] = planted_term(self, sort, 0);
        const Term *formula = planted_make(self, OP_DISTINCT, &sort_bool, args, count);
        if (!value_equal(planted_value(self, formula), value_bool(true))) continue;
        if (count == 2 && planted_below(self, 2))
            formula = planted_equation(self, args[0], args[1]);
        planted_assert(self, formula);
    }
}

// A lookup table: a chain of cases that are mostly constants, in either arm.
void planted_add_table(Planted *self) {
    const Sort *sort = some_sort(self);
    const Term *table =
        planted_one_in(self, 2) ? planted_term(self, sort, 0) : planted_ground_term(self, sort, 0);
    for (uint32_t i = 1 + planted_below(self, 7); i > 0; i--) {
        const Term *condition = planted_term(self, &sort_bool, 0), *arms[] = {table, table};
        uint32_t side = planted_below(self, 2);
        arms[side] = planted_one_in(self, 4) ? planted_term(self, sort, 0)
                                             : planted_ground_term(self, sort, 0);
        table = planted_make(self, OP_ITE, sort, TERMS(condition, arms[0], arms[1]));
    }
    if (planted_one_in(self, 4))
        planted_add_value(self, table);
    else
        planted_add_fact_about(self, table);
}

// Says that a word is a concatenation of new variables and constants.
void planted_add_pieces(Planted *self) {
    const Term *whole = planted_term(self, planted_text_sort(self), 1), *pieces[3];
    bool sequence = whole->sort == &sort_sequence;
    for (int64_t i = 0, start = 0; i < 3; i++) {
        int64_t length = i == 2 ? INT32_MAX : planted_below(self, 3);
        const Term *from = term_number(self->store, start);
        const Term *window =
            planted_make(self, sequence ? OP_SEQ_EXTRACT : OP_STR_SUBSTR, whole->sort,
                         TERMS(whole, from, term_number(self->store, length)));
        Value piece = planted_value(self, window);
        if (!has_value(piece)) return;
        pieces[i] = planted_one_in(self, 4) ? planted_constant(self, piece)
                                            : planted_declare(self, whole->sort, piece);
        start += length;
    }
    const Term *joined =
        planted_make(self, sequence ? OP_SEQ_CONCAT : OP_STR_CONCAT, whole->sort, pieces, 3);
    planted_assert(self, planted_equation(self, whole, joined));
}

// Fixes one letter of a string by arithmetic on its code, which a sampled word seldom meets.
static void add_code(Planted *self, const Term *string) {
    const Term *index = planted_position(self, string, UINT32_MAX);
    const Term *letter = planted_make(self, OP_STR_AT, &sort_string, TERMS(string, index));
    const Term *code = planted_make(self, OP_STR_TO_CODE, &sort_int, &letter, 1);
    Value value = planted_value(self, code);
    if (has_value(value)) add_remainder(self, code, value.integer);
}

// A random word seldom matches a random regex, so here the word is drawn from the regex. The
// further facts keep the regex's shortest word from being a model.
void planted_add_member(Planted *self, const Term *regex) {
    Value value = planted_value(self, regex);
    if (value.kind != VALUE_REGEX) return;
    Word word = planted_matching_word(self, value.regex);
    const Term *variable = planted_declare(self, &sort_string, value_string(word));
    planted_assert(self, planted_make(self, OP_STR_IN_RE, &sort_bool, TERMS(variable, regex)));
    for (uint32_t i = 1 + planted_below(self, 3); i > 0; i--)
        (planted_one_in(self, 3) ? planted_add_fact_about : add_code)(self, variable);
}

// Three or more reads of one word, whose indices may coincide or be out of range. Of a long word
// often only the start is read, which keeps the problem within the solver's reach.
void planted_add_reads(Planted *self, const Term *text) {
    Op op = text->sort == &sort_sequence ? OP_SEQ_NTH : OP_STR_AT;
    uint32_t limit = planted_one_in(self, 3) ? UINT32_MAX : NEAR;
    for (uint32_t i = 3 + planted_below(self, 3); i > 0; i--) {
        const Term *index = planted_position(self, text, limit);
        const Term *read = planted_make(self, op, &sort_string, TERMS(text, index));
        planted_add_value(self, planted_one_in(self, 4) ? planted_call_on(self, read) : read);
    }
}

// Confines the integer variables closely. That enables the rules that depend on known bounds, and
// leaves few other models to hide the loss of the planted one.
void planted_add_bounds(Planted *self) {
    array_each (variable, &self->variables) {
        if ((*variable)->sort != &sort_int) continue;
        Integer value = model_get(&self->model, (*variable)->symbol).integer;
        const Term *ends[2];
        for (int64_t side = 0; side < 2; side++) {
            Integer slack = integer_of((2 * side - 1) * planted_below(self, 3));
            ends[side] = planted_constant(self, value_int(integer_add(&self->arena, value, slack)));
        }
        planted_assert(self, planted_make(self, OP_LESS_EQUAL, &sort_bool,
                                          TERMS(ends[0], *variable, ends[1])));
    }
}

static const Term *unlikely(Planted *self) {
    const Term *term = planted_call(self, some_sort(self), 1);
    return planted_equation(self, term,
                            planted_constant(self, planted_some_value(self, term->sort, 3)));
}

// Puts cases that mostly fail before the last assertion. A clause that is learned from one of them
// and lacks a literal then tends to exclude the model.
void planted_add_decoys(Planted *self) {
    if (!self->assertions.count) return;
    const Term *cases[3] = {[2] = array_last(&self->assertions)};
    for (int i = 0; i < 2; i++) {
        const Term *first =
            self->transduces && planted_below(self, 2) ? some_transduction(self, false) : NULL;
        if (!first) first = unlikely(self);
        cases[i] = planted_make(self, OP_AND, &sort_bool, TERMS(first, unlikely(self)));
    }
    array_last(&self->assertions) = planted_make(self, OP_OR, &sort_bool, cases, 3);
}
