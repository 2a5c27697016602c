// What a term evaluates to. Values are immutable and passed by value.
#pragma once

#include "analysis/term/term.h"

typedef enum {
    VALUE_UNKNOWN,   // another theory, a variable with no value, or too much work
    VALUE_UNDEFINED, // an access out of range under strict bounds
    VALUE_BOOL,
    VALUE_INT,
    VALUE_STRING,
    VALUE_SEQUENCE,
    VALUE_REGEX,
    VALUE_FOREIGN, // of another theory, known only as SMT-LIB text
    VALUE_ROPE,    // a long string or sequence that is not spelled out
} ValueKind;

typedef struct {
    const Word *items;
    size_t count;
} Sequence;

typedef struct {
    ValueKind kind;
    union {
        bool truth;
        Integer integer;
        Word word;
        Sequence sequence;
        const struct Regex *regex;
        const char *text;
        const struct Rope *rope;
    };
} Value;

typedef struct Rope {
    Integer length;
    bool sequence;
    uint32_t count; // 0 in a copy, which has only the length
    const Value *parts;
} Rope;

Value value_bool(bool truth);
Value value_int(Integer integer);
Value value_string(Word word);
Value value_sequence(Sequence sequence);
Value value_default(const Sort *sort); // false, 0, "" or []; else unknown

bool value_equal(Value a, Value b); // of Booleans, integers, strings and sequences
Value value_copy(Arena *arena, Value self);
size_t value_size(Value self);                        // roughly, in letters
const Term *value_term(TermStore *store, Value self); // NULL if it has no literal

void value_print(Buffer *out, Value self);   // as an SMT-LIB term
void value_display(Buffer *out, Value self); // for people: ["12", "56"], -1
