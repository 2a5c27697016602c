#include "analysis/term/operator.h"

#include <string.h>

enum {
    Z3 = DIALECT_Z3,
    CVC5 = DIALECT_CVC5,
    OSTRICH = DIALECT_OSTRICH,
    SMT = DIALECT_STANDARD,
    USUAL = SMT | Z3 | CVC5,
    ALL = USUAL | OSTRICH,
};

static const Operator operators[] = {
#define OPERATOR(id, ...) {__VA_ARGS__},
#include "analysis/term/operators.def"
#undef OPERATOR
};

const Operator *operator_info(Op op) {
    return &operators[op];
}

const char *operator_name(Op op) {
    return operators[op].name;
}

static bool has_word(const char *words, const char *word, size_t length) {
    while (*words) {
        size_t size = strcspn(words, " ");
        if (size == length && memcmp(words, word, length) == 0) return true;
        words += size + (words[size] == ' ');
    }
    return false;
}

Op operator_find(const char *name, size_t length) {
    for (Op op = 0; op < OP_COUNT && length; op++) {
        const Operator *row = &operators[op];
        if (!row->dialects) continue;
        if (row->name[0] == name[0] && has_word(row->name, name, length)) return op;
        if (has_word(row->aliases, name, length)) return op;
    }
    return OP_ERROR;
}

uint32_t operator_index_count(Op op, uint32_t args) {
    const char *indices = operators[op].indices;
    if (op == OP_RE_LOOP) return args - 1;
    if (!*indices || strchr(indices, '*')) return 0;
    return strchr(indices, ' ') ? 2 : 1;
}
