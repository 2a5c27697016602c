#include "analysis/term/operator.h"

static const char *const names[] = {
#define OPERATOR(id, name) name,
#include "analysis/term/operators.def"
#undef OPERATOR
};

const char *operator_name(Op op) {
    return names[op];
}
