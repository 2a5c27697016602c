#include "analysis/eval/value.h"

#include <string.h>

Value value_bool(bool truth) {
    return (Value){VALUE_BOOL, .truth = truth};
}

Value value_int(Integer integer) {
    return (Value){VALUE_INT, .integer = integer};
}

Value value_string(Word word) {
    return (Value){VALUE_STRING, .word = word};
}

Value value_sequence(Sequence sequence) {
    return (Value){VALUE_SEQUENCE, .sequence = sequence};
}

Value value_default(const Sort *sort) {
    if (sort == &sort_bool) return value_bool(false);
    if (sort == &sort_int) return value_int(integer_of(0));
    if (sort == &sort_string) return value_string((Word){0});
    if (sort == &sort_sequence) return value_sequence((Sequence){0});
    return (Value){.kind = VALUE_UNKNOWN};
}

bool value_equal(Value a, Value b) {
    if (a.kind != b.kind) return false;
    if (a.kind == VALUE_BOOL) return a.truth == b.truth;
    if (a.kind == VALUE_INT) return integer_compare(a.integer, b.integer) == 0;
    if (a.kind == VALUE_STRING) return word_equal(a.word, b.word);
    if (a.kind != VALUE_SEQUENCE || a.sequence.count != b.sequence.count) return false;
    for (size_t i = 0; i < a.sequence.count; i++)
        if (!word_equal(a.sequence.items[i], b.sequence.items[i])) return false;
    return true;
}

Value value_copy(Arena *arena, Value self) {
    if (self.kind == VALUE_INT) self.integer = integer_copy(arena, self.integer);
    if (self.kind == VALUE_STRING) self.word = word_copy(arena, self.word);
    if (self.kind == VALUE_FOREIGN) self.text = arena_text(arena, self.text, strlen(self.text));
    if (self.kind == VALUE_ROPE)
        self.rope = arena_copy(
            arena, &(Rope){integer_copy(arena, self.rope->length), .sequence = self.rope->sequence},
            sizeof(Rope));
    if (self.kind == VALUE_SEQUENCE) {
        Word *items = arena_new(arena, Word, self.sequence.count);
        for (size_t i = 0; i < self.sequence.count; i++)
            items[i] = word_copy(arena, self.sequence.items[i]);
        self.sequence.items = items;
    }
    return self;
}

size_t value_size(Value self) {
    if (self.kind == VALUE_STRING) return self.word.length;
    if (self.kind == VALUE_INT && self.integer.big) return integer_bits(self.integer) / 3;
    if (self.kind == VALUE_ROPE) return UINT32_MAX; // past any limit on what is printed
    if (self.kind != VALUE_SEQUENCE) return 1;
    size_t size = self.sequence.count;
    for (size_t i = 0; i < self.sequence.count; i++) size += self.sequence.items[i].length;
    return size;
}

static const Term *sequence_term(TermStore *store, Sequence self) {
    if (self.count == 0) return term_make(store, OP_SEQ_EMPTY, &sort_sequence, NULL, 0);
    const Term **units = arena_new(&store->arena, const Term *, self.count);
    for (size_t i = 0; i < self.count; i++) {
        const Term *element = term_string(store, self.items[i]);
        units[i] = term_make(store, OP_SEQ_UNIT, &sort_sequence, &element, 1);
    }
    if (self.count == 1) return units[0];
    return term_make(store, OP_SEQ_CONCAT, &sort_sequence, units, self.count);
}

const Term *value_term(TermStore *store, Value self) {
    switch (self.kind) {
    case VALUE_BOOL: return term_bool(store, self.truth);
    case VALUE_INT: return term_integer(store, self.integer);
    case VALUE_STRING: return term_string(store, self.word);
    case VALUE_SEQUENCE: return sequence_term(store, self.sequence);
    default: return NULL;
    }
}

static void print_sequence(Buffer *out, Sequence self) {
    if (self.count == 0) buffer_add(out, "(as seq.empty (Seq String))");
    if (self.count > 1) buffer_add(out, "(seq.++ ");
    for (size_t i = 0; i < self.count; i++) {
        buffer_add(out, i ? " (seq.unit " : "(seq.unit ");
        word_print(out, self.items[i]);
        buffer_add_char(out, ')');
    }
    if (self.count > 1) buffer_add_char(out, ')');
}

static void print_integer(Buffer *out, Integer self) {
    bool negative = self.small < 0;
    if (negative) buffer_add(out, "(- ");
    integer_print(out, negative ? integer_negate(self) : self);
    if (negative) buffer_add_char(out, ')');
}

void value_print(Buffer *out, Value self) {
    switch (self.kind) {
    case VALUE_BOOL: buffer_add(out, self.truth ? "true" : "false"); break;
    case VALUE_INT: print_integer(out, self.integer); break;
    case VALUE_STRING: word_print(out, self.word); break;
    case VALUE_SEQUENCE: print_sequence(out, self.sequence); break;
    case VALUE_FOREIGN: buffer_add(out, self.text); break;
    case VALUE_UNDEFINED: buffer_add(out, "undefined"); break;
    default: buffer_add(out, "unknown"); break;
    }
}

void value_display(Buffer *out, Value self) {
    if (self.kind == VALUE_INT) {
        integer_print(out, self.integer);
    } else if (self.kind == VALUE_SEQUENCE) {
        buffer_add_char(out, '[');
        for (size_t i = 0; i < self.sequence.count; i++) {
            if (i) buffer_add(out, ", ");
            word_print(out, self.sequence.items[i]);
        }
        buffer_add_char(out, ']');
    } else if (self.kind == VALUE_ROPE) {
        buffer_add(out, self.rope->sequence ? "(a sequence of length " : "(a string of length ");
        integer_print(out, self.rope->length);
        buffer_add_char(out, ')');
    } else {
        value_print(out, self);
    }
}
