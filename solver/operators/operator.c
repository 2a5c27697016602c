#include "solver/operators/operator.h"

const OperatorRules leaf_rules = {0};

static const OperatorRules *const table[OP_COUNT] = {
#define RULES(op, rules) [OP_##op] = &rules##_rules,
#include "solver/operators/table.def"
#undef RULES
};

const OperatorRules *operator_rules(Op op) {
    return table[op] ? table[op] : &leaf_rules;
}

const Term *letters_mismatch(Letters *self, const Term *word, const Term *start, const Term *part) {
    Solution *solution = self->plain->work->solution;
    const Term *offset = term_fresh(self->plain->store, "position", &sort_int);
    Value text = solution_value(solution, word), from = solution_value(solution, start),
          pattern = solution_value(solution, part), known = {0};
    if (text.kind && from.kind && pattern.kind) {
        Word rest = word_slice(text.word, (size_t)from.integer.small, pattern.word.length);
        size_t same = 0;
        while (same < rest.length && rest.letters[same] == pattern.word.letters[same]) same++;
        known = value_int(integer_of((int64_t)same));
    }
    solution_set(solution, offset, known);
    return offset;
}

bool operator_is_known(Op op) {
    return table[op] != NULL;
}
