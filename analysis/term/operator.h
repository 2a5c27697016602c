#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
#define OPERATOR(id, ...) OP_##id,
#include "analysis/term/operators.def"
#undef OPERATOR
    OP_COUNT
} Op;

// Who reads an operator, under its name or an alias.
enum { DIALECT_STANDARD = 1, DIALECT_Z3 = 2, DIALECT_CVC5 = 4, DIALECT_OSTRICH = 8 };

typedef struct {
    const char *name;
    const char *aliases;   // separated by spaces; may be empty
    const char *indices;   // "i j" for (_ extract i j); may be empty
    const char *signature; // "(Seq T) Int -> T"; empty for literals and binders
    unsigned dialects;     // none if it has no name in the text
    const char *doc;       // one sentence
    const char *example;   // a formula that is true; may be empty
} Operator;

const Operator *operator_info(Op op);
const char *operator_name(Op op);
Op operator_find(const char *name, size_t length); // by name or alias; OP_ERROR if there is none

// How many of the `args` of a term with this operator are its indices, which come last.
uint32_t operator_index_count(Op op, uint32_t args);
