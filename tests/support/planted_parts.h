// What the files of the generator offer each other, from the lowest up.
#pragma once

#include "tests/support/planted.h"
#include "tests/support/planted_shapes.h"

static inline bool has_value(Value value) {
    return value.kind != VALUE_UNKNOWN && value.kind != VALUE_UNDEFINED;
}

// planted_values.c

uint32_t planted_below(Planted *self, uint32_t bound);
bool planted_one_in(Planted *self, uint32_t times);
// For a long run of draws, which one of the fuzzer's bytes chooses as a whole.
Random *planted_random(Planted *self);
// With up to `size` letters or elements, or about that large; long numerals are the exception.
Value planted_some_value(Planted *self, const Sort *sort, uint32_t size);
Value planted_long_value(Planted *self, const Sort *sort, uint32_t length); // exactly that long
Word planted_matching_word(Planted *self, const Regex *regex); // not always, under & and complement

// planted_model.c

Value planted_value(Planted *self, const Term *term);     // unknown if it takes too much work
uint32_t planted_length(Planted *self, const Term *text); // 0 if it has no value
const Term *planted_declare(Planted *self, const Sort *sort, Value value);
// As term_make, but a read out of range gets a value in the model.
const Term *planted_make(Planted *self, Op op, const Sort *sort, const Term *const *args,
                         size_t count);
const Term *planted_equation(Planted *self, const Term *a, const Term *b);
// Asserts the formula or its negation, whichever the model makes true; or neither.
void planted_assert(Planted *self, const Term *formula);

// planted_constants.c

const Term *planted_literal(Planted *self, Value value);
const Term *planted_constant(Planted *self, Value value); // a literal, or a call on literals
const Term *planted_number(Planted *self, int64_t value); // likewise

// planted_terms.c

const Shape *planted_shape(Planted *self, ShapeQuery query);
// `given`, unless it is NULL, is one of the operands; the shape must take it.
const Term *planted_call_of(Planted *self, const Shape *shape, uint32_t count, const Term *given,
                            int depth);
uint32_t planted_operand_count(Planted *self, const Shape *shape);
const Term *planted_call(Planted *self, const Sort *sort, int depth);
const Term *planted_call_on(Planted *self, const Term *operand);
const Term *planted_ground_term(Planted *self, const Sort *sort, int depth);
const Term *planted_integer_worth(Planted *self, int64_t value); // symbolic, with that value
// An integer that is mostly an index of the text, and below `limit`.
const Term *planted_position(Planted *self, const Term *text, uint32_t limit);
const Sort *planted_text_sort(Planted *self);

// planted_facts.c: each adds assertions, and some add variables.

void planted_add_value(Planted *self, const Term *term);      // says something true of its value
void planted_add_fact_about(Planted *self, const Term *term); // likewise, of calls around it
void planted_add_fact(Planted *self);
void planted_add_definition(Planted *self);
void planted_add_transduction(Planted *self);
void planted_add_differences(Planted *self);
void planted_add_table(Planted *self);
void planted_add_pieces(Planted *self);
void planted_add_member(Planted *self, const Term *regex);
void planted_add_reads(Planted *self, const Term *text);
void planted_add_bounds(Planted *self);
void planted_add_decoys(Planted *self);

// planted_large.c

void planted_add_large(Planted *self);
