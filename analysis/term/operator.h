#pragma once

typedef enum {
#define OPERATOR(id, ...) OP_##id,
#include "analysis/term/operators.def"
#undef OPERATOR
    OP_COUNT
} Op;

const char *operator_name(Op op);
