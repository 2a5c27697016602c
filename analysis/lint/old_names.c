// deprecated: an operator is written as it was before SMT-LIB 2.6.
#include "analysis/lint/lint.h"

// Other aliases, such as `bv2nat`, are all that some solvers in use can read.
static bool is_old(Slice name) {
    static const char *const names[] = {
        "str.in.re",   "str.in-re",    "str.to.re", "str.to-re",     "str.to.int",     "str.to-int",
        "int.to.str",  "str.from-int", "re.nostr",  "re.complement", "str.replaceall", "str.code",
        "str.tolower", "str.toupper",  "implies",   "iff",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (slice_is(name, names[i])) return true;
    return false;
}

bool lint_is_old_loop(const Node *call) {
    if (call->size < 4 || (call[1].op != OP_RE_LOOP && call[1].op != OP_RE_POWER) || !call->term ||
        call->term->op != call[1].op)
        return false;
    for (const Node *count = node_child(call, 2); count; count = node_next(call, count))
        if (count->kind != NODE_NUMERAL) return false;
    return true;
}

static void lint_name(Diagnostics *out, const Syntax *syntax, const Node *node) {
    Slice name = syntax_name(syntax, node);
    const char *modern = operator_name(node->op);
    if (!*operator_info(node->op)->aliases || slice_is(name, modern) || !is_old(name)) return;
    diagnostics_add(out, CODE_DEPRECATED, node->range,
                    "`%.*s` is an old name that cvc5 no longer reads; write `%s`", (int)name.length,
                    name.bytes, modern)
        ->replacement = modern;
}

void lint_old_names(Diagnostics *out, const Command *command) {
    const Syntax *syntax = &command->syntax;
    for (const Node *node = syntax->nodes; node < syntax->nodes + syntax->count; node++) {
        if (node->op != OP_ERROR) lint_name(out, syntax, node);
        if (!lint_is_old_loop(node)) continue;
        const char *name = operator_name(node[1].op);
        diagnostics_add(
            out, CODE_DEPRECATED, node[1].range,
            "the counts of `%s` are indices since SMT-LIB 2.6; write `((_ %s %s) regex)`", name,
            name, node_count(node) > 3 ? "i j" : "n");
    }
}
