// Long concatenations keep their parts, so that words which double at each step are never spelled
// out. An operator that needs no more than a length, a window or one pass works on the parts.
#include <string.h>

#include "analysis/eval/operation.h"

enum { LONGEST_FLAT = 1 << 10, LONGEST_SCANNED = 1 << 20, LONGEST_PATTERN = 1 << 12 };

// What an evaluator has found out about a rope, which may be older than it.
typedef struct {
    Value flat;
    Map derivatives; // by regex id
} Notes;

typedef struct {
    const Rope *rope;
    uint32_t next;
    const Regex *entry; // in a pass: the state before the rope
} Cursor;

typedef Array(Cursor) Cursors;

static Notes *notes_on(const Operation *self, const Rope *rope) {
    MapValue *slot = map_slot(&self->evaluator->ropes, (uintptr_t)rope);
    if (!slot->pointer)
        slot->pointer =
            arena_copy(self->arena, &(Notes){.derivatives.arena = self->arena}, sizeof(Notes));
    return slot->pointer;
}

static Integer length_of(Value value) {
    if (value.kind == VALUE_ROPE) return value.rope->length;
    return integer_of(
        (int64_t)(value.kind == VALUE_STRING ? value.word.length : value.sequence.count));
}

// The next part, spelled out if that has been done. It is unknown if the parts were not kept.
static Value next_part(const Operation *self, Cursor *cursor) {
    if (!cursor->rope->count) return value_unknown();
    Value part = cursor->rope->parts[cursor->next++];
    const Notes *notes =
        part.kind == VALUE_ROPE ? map_get(&self->evaluator->ropes, (uintptr_t)part.rope) : NULL;
    return notes && notes->flat.kind != VALUE_UNKNOWN ? notes->flat : part;
}

static bool is_at_end(const Cursor *cursor) {
    return cursor->rope->count && cursor->next == cursor->rope->count;
}

// The units must be in range. If they are too many, nothing is spent.
static Value window(const Operation *self, const Rope *rope, Integer start, int64_t count) {
    size_t unit = rope->sequence ? sizeof(Word) : sizeof(uint32_t), cost = unit / sizeof(uint32_t);
    if ((size_t)count >= self->evaluator->allowance / cost) return value_unknown();
    operation_spend(self, (size_t)count * cost);
    char *units = arena_allocate(self->arena, (size_t)count * unit);
    Cursors stack = {0};
    array_push(self->arena, &stack, (Cursor){.rope = rope});
    for (int64_t done = 0; done < count;) {
        while (is_at_end(&array_last(&stack))) stack.count--;
        Value part = next_part(self, &array_last(&stack));
        if (part.kind == VALUE_UNKNOWN || !operation_spend(self, 1)) return value_unknown();
        Integer length = length_of(part);
        if (integer_compare(length, start) <= 0) {
            start = integer_subtract(self->arena, start, length);
        } else if (part.kind == VALUE_ROPE) {
            array_push(self->arena, &stack, (Cursor){.rope = part.rope});
        } else {
            int64_t left = length.small - start.small,
                    taken = left < count - done ? left : count - done;
            const char *first = rope->sequence ? (const char *)part.sequence.items
                                               : (const char *)part.word.letters;
            memcpy(units + (size_t)done * unit, first + (size_t)start.small * unit,
                   (size_t)taken * unit);
            done += taken;
            start = integer_of(0);
        }
    }
    return rope->sequence ? value_sequence((Sequence){(void *)units, (size_t)count})
                          : value_string((Word){(void *)units, (size_t)count});
}

Value rope_flatten(const Operation *self, Value value) {
    if (value.kind != VALUE_ROPE) return value;
    Notes *notes = notes_on(self, value.rope);
    if (notes->flat.kind == VALUE_UNKNOWN)
        notes->flat = window(self, value.rope, integer_of(0), value.rope->length.small);
    return notes->flat;
}

// Each part is read once for each state that it is entered in.
static Value matches(const Operation *self, const Rope *rope, const Regex *state) {
    Cursors stack = {0};
    array_push(self->arena, &stack, (Cursor){rope, 0, state});
    while (stack.count && operation_spend(self, 1)) {
        Cursor *top = &array_last(&stack);
        if (is_at_end(top)) {
            map_put(&notes_on(self, top->rope)->derivatives, top->entry->id, state);
            stack.count--;
            continue;
        }
        if (!top->rope->count) return value_unknown();
        Value part = top->rope->parts[top->next++];
        const Regex *after = part.kind == VALUE_ROPE
                                 ? map_get(&notes_on(self, part.rope)->derivatives, state->id)
                                 : operation_derive(self, state, part.word);
        if (after)
            state = after;
        else
            array_push(self->arena, &stack, (Cursor){part.rope, 0, state});
    }
    return stack.count ? value_unknown() : value_bool(state->nullable);
}

static Value contains(const Operation *self, const Rope *rope, Word pattern) {
    RegexStore *store = self->evaluator->regexes;
    const Regex *rest = regex_concat(store, regex_word(store, pattern), store->all);
    return matches(self, rope, regex_concat(store, store->all, rest));
}

// At most `count` units from `start`, if that is in range.
static Value cut(const Operation *self, const Rope *rope, Integer start, Integer count) {
    Integer rest = integer_subtract(self->arena, rope->length, start);
    if (start.small < 0 || count.small < 0 || rest.small <= 0)
        return rope->sequence ? value_unknown() : value_string((Word){0});
    return window(self, rope, start, count.small < rest.small ? count.small : rest.small);
}

static Value has_affix(const Operation *self, Value whole, Value affix, bool at_end) {
    Integer start = integer_subtract(self->arena, length_of(whole), length_of(affix));
    if (start.small < 0) return value_bool(false);
    if (affix.kind == VALUE_ROPE) return value_unknown();
    Value end = window(self, whole.rope, at_end ? start : integer_of(0), length_of(affix).small);
    return end.kind == VALUE_UNKNOWN ? end : value_bool(value_equal(end, affix));
}

static Value compare(const Operation *self, Value a, Value b) {
    if (integer_compare(length_of(a), length_of(b)) != 0) return value_bool(self->op != OP_EQUAL);
    bool same = a.kind == VALUE_ROPE && b.kind == VALUE_ROPE && a.rope == b.rope;
    return same ? value_bool(self->op == OP_EQUAL) : value_unknown();
}

static Value concatenate(const Operation *self) {
    Rope rope = {.sequence = self->op == OP_SEQ_CONCAT, .count = (uint32_t)self->count};
    for (size_t i = 0; i < self->count; i++)
        rope.length = integer_add(self->arena, rope.length, length_of(self->args[i]));
    if (rope.length.small <= LONGEST_FLAT) return value_unknown();
    operation_spend(self, self->count * sizeof(Value) / sizeof(uint32_t));
    rope.parts = arena_copy(self->arena, self->args, self->count * sizeof(Value));
    return (Value){VALUE_ROPE, .rope = arena_copy(self->arena, &rope, sizeof rope)};
}

static Value on_first_rope(const Operation *self, const Rope *rope) {
    const Value *args = self->args;
    bool is_long = rope->length.small > LONGEST_SCANNED;
    switch (self->op) {
    case OP_STR_LEN:
    case OP_SEQ_LEN: return value_int(rope->length);
    case OP_STR_AT:
    case OP_SEQ_AT: return cut(self, rope, args[1].integer, integer_of(1));
    case OP_STR_SUBSTR:
    case OP_SEQ_EXTRACT: return cut(self, rope, args[1].integer, args[2].integer);
    case OP_SEQ_NTH: {
        Value one = cut(self, rope, args[1].integer, integer_of(1));
        return one.kind == VALUE_UNKNOWN ? one : value_string(one.sequence.items[0]);
    }
    case OP_STR_IN_RE: return is_long ? matches(self, rope, args[1].regex) : value_unknown();
    case OP_STR_CONTAINS:
        return is_long && args[1].kind == VALUE_STRING && args[1].word.length <= LONGEST_PATTERN
                   ? contains(self, rope, args[1].word)
                   : value_unknown();
    default: return value_unknown();
    }
}

bool operation_has_rope(const Operation *self) {
    for (size_t i = 0; i < self->count; i++)
        if (self->args[i].kind == VALUE_ROPE) return true;
    return false;
}

Value operation_on_ropes(const Operation *self) {
    const Value *args = self->args;
    if (self->op == OP_STR_CONCAT || self->op == OP_SEQ_CONCAT) return concatenate(self);
    if (!operation_has_rope(self)) return value_unknown();
    switch (self->op) {
    case OP_EQUAL:
    case OP_DISTINCT: return self->count == 2 ? compare(self, args[0], args[1]) : value_unknown();
    case OP_STR_PREFIXOF:
    case OP_SEQ_PREFIXOF: return has_affix(self, args[1], args[0], false);
    case OP_STR_SUFFIXOF:
    case OP_SEQ_SUFFIXOF: return has_affix(self, args[1], args[0], true);
    default:
        return args[0].kind == VALUE_ROPE ? on_first_rope(self, args[0].rope) : value_unknown();
    }
}
