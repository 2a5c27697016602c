#include "analysis/eval/model.h"

Model model_new(Arena *arena) {
    return (Model){.arena = arena, .values = {.arena = arena}};
}

void model_set(Model *self, const Symbol *symbol, Value value) {
    map_put(&self->values, (uintptr_t)symbol, arena_copy(self->arena, &value, sizeof value));
}

Value model_get(const Model *self, const Symbol *symbol) {
    const Value *value = map_get(&self->values, (uintptr_t)symbol);
    if (value) return *value;
    return symbol->arity ? (Value){.kind = VALUE_UNKNOWN} : value_default(symbol->sort);
}

Value model_quotient(const Model *self, Op op, Integer dividend) {
    if (!self || !self->quotients.count) return (Value){.kind = VALUE_UNKNOWN};
    array_each (quotient, &self->quotients)
        if (quotient->op == op && integer_compare(quotient->dividend, dividend) == 0)
            return value_int(quotient->result);
    return value_int(integer_of(0));
}

const OpenRead *model_find_read(const Model *self, Sequence sequence, Integer index) {
    array_each (read, &self->reads)
        if (integer_compare(read->index, index) == 0 &&
            value_equal(value_sequence(read->sequence), value_sequence(sequence)))
            return read;
    return NULL;
}
