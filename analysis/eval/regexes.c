#include "analysis/eval/operation.h"

enum { LONGEST_COPIED = 256 };

static const Regex *combine(const Operation *self, RegexStore *store) {
    const Regex **args = arena_new(self->arena, const Regex *, self->count);
    for (size_t i = 0; i < self->count; i++) {
        const Regex *arg = self->args[i].regex;
        args[i] = self->op == OP_RE_DIFF && i > 0 ? regex_complement(store, arg) : arg;
    }
    return (self->op == OP_RE_UNION ? regex_union : regex_inter)(store, args, self->count);
}

static const Regex *loop(const Operation *self, RegexStore *store) {
    for (size_t i = 1; i < self->count; i++)
        if (self->args[i].integer.small < 0 || self->args[i].integer.small >= REGEX_UNBOUNDED)
            return NULL;
    if (self->count < 2) return NULL;
    uint32_t low = (uint32_t)self->args[1].integer.small;
    uint32_t high = self->op == OP_RE_POWER ? low
                    : self->count > 2       ? (uint32_t)self->args[2].integer.small
                                            : REGEX_UNBOUNDED;
    return regex_loop(store, self->args[0].regex, low, high);
}

static bool is_long(const Regex *regex) {
    for (int i = 0; i < LONGEST_COPIED; i++, regex = regex->args[1])
        if (regex->kind != REGEX_CONCAT) return false;
    return true;
}

// A long operand that is repeated becomes a loop, or doubling it again and again would copy it.
static const Regex *concatenate(const Operation *self, RegexStore *store) {
    const Regex *result = store->epsilon;
    for (size_t end = self->count, start; end > 0; end = start) {
        const Regex *operand = self->args[end - 1].regex;
        start = end - 1;
        if (start && self->args[start - 1].regex == operand && is_long(operand))
            while (start && self->args[start - 1].regex == operand) start--;
        uint32_t times = (uint32_t)(end - start);
        result = regex_concat(store, regex_loop(store, operand, times, times), result);
    }
    return result;
}

static const Regex *build(const Operation *self, RegexStore *store) {
    const Value *args = self->args;
    switch (self->op) {
    case OP_RE_NONE: return store->none;
    case OP_RE_ALL: return store->all;
    case OP_RE_ALLCHAR: return store->any_letter;
    case OP_STR_TO_RE:
        return operation_spend(self, args[0].word.length) ? regex_word(store, args[0].word) : NULL;
    case OP_RE_RANGE:
        if (args[0].word.length != 1 || args[1].word.length != 1) return store->none;
        return regex_range(store, args[0].word.letters[0], args[1].word.letters[0]);
    case OP_RE_CONCAT: return concatenate(self, store);
    case OP_RE_UNION:
    case OP_RE_INTER:
    case OP_RE_DIFF: return combine(self, store);
    case OP_RE_COMP: return regex_complement(store, args[0].regex);
    case OP_RE_STAR: return regex_loop(store, args[0].regex, 0, REGEX_UNBOUNDED);
    case OP_RE_PLUS: return regex_loop(store, args[0].regex, 1, REGEX_UNBOUNDED);
    case OP_RE_OPT: return regex_loop(store, args[0].regex, 0, 1);
    case OP_RE_LOOP:
    case OP_RE_POWER: return loop(self, store);
    default: return NULL;
    }
}

Value operation_on_regexes(const Operation *self) {
    RegexStore *store = self->evaluator->regexes;
    size_t before = store->work;
    const Regex *regex = build(self, store);
    if (!operation_spend(self, store->work - before) || !regex) return value_unknown();
    return (Value){VALUE_REGEX, .regex = regex};
}
