#include "analysis/eval/operation.h"

#include "analysis/eval/examples.h"

enum { WORK_BETWEEN_LOOKS = 1 << 16 };

bool operation_spend(const Operation *self, size_t work) {
    Evaluator *evaluator = self->evaluator;
    size_t before = evaluator->allowance;
    evaluator->allowance -= work < before ? work : before;
    if (evaluator->look_up &&
        (before - 1) / WORK_BETWEEN_LOOKS != (evaluator->allowance - 1) / WORK_BETWEEN_LOOKS)
        evaluator->look_up(evaluator->context);
    return evaluator->allowance > 0;
}

Value operation_join(const Operation *self, const Word *words, size_t count, Word separator) {
    for (size_t i = 0; i < count; i++)
        if (!operation_spend(self, words[i].length + separator.length)) return value_unknown();
    return value_string(word_join(self->arena, words, count, separator));
}

static Value equal(const Operation *self, Value a, Value b) {
    if (a.kind != VALUE_REGEX) {
        bool same_size = a.kind != VALUE_STRING || a.word.length == b.word.length;
        operation_spend(self, same_size ? value_size(a) : 1);
        return value_bool(value_equal(a, b));
    }
    RegexStore *store = self->evaluator->regexes;
    const Regex *only_a = regex_inter(store, REGEXES(a.regex, regex_complement(store, b.regex)));
    const Regex *only_b = regex_inter(store, REGEXES(b.regex, regex_complement(store, a.regex)));
    size_t before = store->work;
    Examples differences =
        regex_examples(store, self->arena, regex_union(store, REGEXES(only_a, only_b)), 1,
                       self->evaluator->allowance);
    operation_spend(self, store->work - before);
    return differences.complete ? value_bool(!differences.words.count) : value_unknown();
}

static Value equalities(const Operation *self) {
    bool wanted = self->op == OP_EQUAL;
    for (size_t i = 1; i < self->count; i++)
        for (size_t k = wanted ? i - 1 : 0; k < i; k++) {
            Value same = equal(self, self->args[k], self->args[i]);
            if (same.kind != VALUE_BOOL || !self->evaluator->allowance) return value_unknown();
            if (same.truth != wanted) return value_bool(false);
        }
    return value_bool(true);
}

static Value exclusive_or(const Operation *self) {
    bool odd = false;
    for (size_t i = 0; i < self->count; i++) odd ^= self->args[i].truth;
    return value_bool(odd);
}

static Value dispatch(const Operation *self) {
    switch (self->op) {
    case OP_TRUE: return value_bool(true);
    case OP_FALSE: return value_bool(false);
    case OP_INTEGER: return value_int(self->term->integer);
    case OP_STRING: return value_string(self->term->word);
    case OP_SEQ_EMPTY: return value_default(self->term->sort);
    case OP_NOT: return value_bool(!self->args[0].truth);
    case OP_XOR: return exclusive_or(self);
    case OP_EQUAL:
    case OP_DISTINCT: return equalities(self);
    default: break;
    }
    if (self->term->sort == &sort_regex) return operation_on_regexes(self);
    if (self->count == 0) return value_unknown();
    Value value = self->term->sort == &sort_string ? value_unknown() : operation_on_integers(self);
    if (value.kind == VALUE_UNKNOWN) value = operation_on_sequences(self);
    return value.kind == VALUE_UNKNOWN ? operation_on_strings(self) : value;
}

static Value dispatch_flat(const Operation *self) {
    if (!operation_has_rope(self)) return dispatch(self);
    Operation flat = *self;
    Value *args = arena_new(self->arena, Value, self->count);
    for (size_t i = 0; i < self->count; i++) {
        args[i] = rope_flatten(self, self->args[i]);
        if (args[i].kind == VALUE_UNKNOWN) return args[i];
    }
    flat.args = args;
    return dispatch(&flat);
}

Value operation_apply(const Operation *self) {
    bool unknown = false;
    for (size_t i = 0; i < self->count; i++) {
        if (self->args[i].kind == VALUE_UNDEFINED) return self->args[i];
        unknown |= self->args[i].kind == VALUE_UNKNOWN || self->args[i].kind == VALUE_FOREIGN;
    }
    const Sort *sort = self->term->sort;
    if (unknown || self->term->flags & TERM_HAS_ERROR ||
        (sort != &sort_regex && value_default(sort).kind == VALUE_UNKNOWN))
        return value_unknown();
    Value value = operation_on_ropes(self);
    if (value.kind == VALUE_UNKNOWN) value = dispatch_flat(self);
    return operation_spend(self, 1) ? value : value_unknown(); // else it may have been cut short
}
