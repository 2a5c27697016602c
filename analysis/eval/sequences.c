#include "analysis/eval/operation.h"

static Op string_twin(Op op) {
    switch (op) {
    case OP_SEQ_CONTAINS: return OP_STR_CONTAINS;
    case OP_SEQ_PREFIXOF: return OP_STR_PREFIXOF;
    case OP_SEQ_SUFFIXOF: return OP_STR_SUFFIXOF;
    case OP_SEQ_INDEXOF: return OP_STR_INDEXOF;
    case OP_SEQ_REPLACE: return OP_STR_REPLACE;
    case OP_SEQ_REPLACE_ALL: return OP_STR_REPLACE_ALL;
    case OP_SEQ_REV: return OP_STR_REV;
    default: return OP_ERROR;
    }
}

// Numbers the distinct elements, and applies the string operator to the words of those numbers.
static Value as_strings(const Operation *self) {
    Interner elements = {.arena = self->arena};
    Value *args = arena_copy(self->arena, self->args, self->count * sizeof *args);
    for (Value *arg = args; arg < args + self->count; arg++) {
        if (arg->kind != VALUE_SEQUENCE) continue;
        if (!operation_spend(self, value_size(*arg))) return value_unknown();
        Sequence sequence = arg->sequence;
        uint32_t *numbers = arena_new(self->arena, uint32_t, sequence.count);
        for (size_t i = 0; i < sequence.count; i++)
            numbers[i] = interner_add(&elements, sequence.items[i].letters,
                                      sequence.items[i].length * sizeof(uint32_t));
        *arg = value_string((Word){numbers, sequence.count});
    }
    Operation twin = *self;
    twin.op = string_twin(self->op);
    twin.args = args;
    Value result = operation_on_strings(&twin);
    if (result.kind != VALUE_STRING) return result;
    Word *items = arena_new(self->arena, Word, result.word.length);
    for (size_t i = 0; i < result.word.length; i++) {
        Ids letters = interner_ids(&elements, result.word.letters[i]);
        items[i] = (Word){letters.items, letters.count};
    }
    return value_sequence((Sequence){items, result.word.length});
}

static Value concatenate(const Operation *self) {
    size_t count = 0;
    for (size_t i = 0; i < self->count; i++) count += self->args[i].sequence.count;
    if (!operation_spend(self, count * sizeof(Word) / sizeof(uint32_t))) return value_unknown();
    Word *items = arena_new(self->arena, Word, count), *end = items;
    for (size_t i = 0; i < self->count; i++)
        for (size_t k = 0; k < self->args[i].sequence.count; k++)
            *end++ = self->args[i].sequence.items[k];
    return value_sequence((Sequence){items, count});
}

static Value update(const Operation *self, Sequence sequence, size_t index, Sequence patch) {
    if (!operation_spend(self, sequence.count)) return value_unknown();
    Word *items = arena_copy(self->arena, sequence.items, sequence.count * sizeof *items);
    for (size_t i = 0; i < patch.count && index + i < sequence.count; i++)
        items[index + i] = patch.items[i];
    return value_sequence((Sequence){items, sequence.count});
}

static Value out_of_range(const Operation *self) {
    Evaluator *evaluator = self->evaluator;
    array_push(self->arena, &evaluator->out_of_range, self->term);
    if (evaluator->strict) return (Value){.kind = VALUE_UNDEFINED};
    if (self->op == OP_SEQ_WRITE || self->op == OP_SEQ_UPDATE) return self->args[0];
    if (self->op != OP_SEQ_NTH) return value_sequence((Sequence){0});
    if (!evaluator->model) return value_unknown();
    const OpenRead *read =
        model_find_read(evaluator->model, self->args[0].sequence, self->args[1].integer);
    return value_string(read ? read->element : (Word){0});
}

static Value access(const Operation *self) {
    Sequence sequence = self->args[0].sequence;
    int64_t wanted = self->op == OP_SEQ_EXTRACT ? self->args[2].integer.small : 1;
    if (self->args[1].integer.small < 0 || wanted < 0) return out_of_range(self);
    size_t index = (size_t)self->args[1].integer.small;
    if (index >= sequence.count) return out_of_range(self);
    size_t rest = sequence.count - index;
    switch (self->op) {
    case OP_SEQ_NTH: return value_string(sequence.items[index]);
    case OP_SEQ_WRITE: return update(self, sequence, index, (Sequence){&self->args[2].word, 1});
    case OP_SEQ_UPDATE: return update(self, sequence, index, self->args[2].sequence);
    default:
        return value_sequence(
            (Sequence){sequence.items + index, (size_t)wanted < rest ? (size_t)wanted : rest});
    }
}

Value operation_on_sequences(const Operation *self) {
    switch (self->op) {
    case OP_SEQ_UNIT:
        return value_sequence(
            (Sequence){arena_copy(self->arena, &self->args[0].word, sizeof(Word)), 1});
    case OP_SEQ_CONCAT: return concatenate(self);
    case OP_SEQ_LEN: return value_number((int64_t)self->args[0].sequence.count);
    case OP_SEQ_NTH:
    case OP_SEQ_AT:
    case OP_SEQ_EXTRACT:
    case OP_SEQ_WRITE:
    case OP_SEQ_UPDATE: return access(self);
    default: return string_twin(self->op) == OP_ERROR ? value_unknown() : as_strings(self);
    }
}
