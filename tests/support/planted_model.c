// Keeps the model and the assertions in agreement while both grow.
#include "tests/support/planted_parts.h"

enum { ALLOWANCE = 1 << 21 }; // for one evaluation

Value planted_value(Planted *self, const Term *term) {
    self->evaluator.allowance = ALLOWANCE;
    return evaluator_value(&self->evaluator, term);
}

uint32_t planted_length(Planted *self, const Term *text) {
    Value value = planted_value(self, text);
    if (value.kind == VALUE_STRING) return (uint32_t)value.word.length;
    return value.kind == VALUE_SEQUENCE ? (uint32_t)value.sequence.count : 0;
}

const Term *planted_declare(Planted *self, const Sort *sort, Value value) {
    const Term *variable =
        term_fresh(self->store, arena_format(&self->arena, "v%u", self->variables.count), sort);
    array_push(&self->arena, &self->variables, variable);
    model_set(&self->model, variable->symbol, value);
    return variable;
}

// A read gets its value before anything evaluates it, and keeps it even if it is "". If it is not
// known what is read, any later entry might be for the same place, so there are no more entries.
static void plant_read(Planted *self, const Term *const *args) {
    Value sequence = planted_value(self, args[0]), index = planted_value(self, args[1]);
    self->reads_closed |= sequence.kind != VALUE_SEQUENCE || index.kind != VALUE_INT;
    if (self->reads_closed) return;
    bool in_range =
        index.integer.small >= 0 && (size_t)index.integer.small < sequence.sequence.count;
    if (in_range || model_find_read(&self->model, sequence.sequence, index.integer)) return;
    Word element = planted_some_value(self, &sort_string, 3).word;
    array_push(&self->arena, &self->model.reads,
               (OpenRead){sequence.sequence, index.integer, element});
}

const Term *planted_make(Planted *self, Op op, const Sort *sort, const Term *const *args,
                         size_t count) {
    if (op == OP_SEQ_NTH && !self->kind.strict) plant_read(self, args);
    return term_make(self->store, op, sort, args, count);
}

const Term *planted_equation(Planted *self, const Term *a, const Term *b) {
    return term_make(self->store, OP_EQUAL, &sort_bool, TERMS(a, b));
}

void planted_assert(Planted *self, const Term *formula) {
    Value value = planted_value(self, formula);
    if (value.kind != VALUE_BOOL) return;
    if (!value.truth) formula = term_make(self->store, OP_NOT, &sort_bool, &formula, 1);
    array_push(&self->arena, &self->assertions, formula);
}
