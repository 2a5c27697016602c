// unused: nothing names a symbol. A name that starts with `_` is unused on purpose.
#include <string.h>

#include "analysis/base/hash.h"
#include "analysis/describe/text.h"
#include "analysis/lint/lint.h"

static void report(Diagnostics *out, const Symbol *symbol, Range range, const char *advice) {
    if (symbol->name[0] == '_') return;
    Buffer name = {0};
    describe_name(&name, symbol->name);
    diagnostics_add(out, CODE_UNUSED, range, "%s`%s` is never used; %s",
                    symbol->kind == SYMBOL_SORT ? "the sort " : "", buffer_text(&name), advice);
    buffer_free(&name);
}

// `(name Sort)` or `(name term)`; the variables of a pattern have to be there.
static bool is_binding(const Node *name) {
    const Node *pair = name - 1;
    bool is_local = name->symbol->kind == SYMBOL_LET || name->symbol->kind == SYMBOL_BOUND;
    return is_local && pair->size > 2 && (name->symbol->kind == SYMBOL_LET || !name[1].term);
}

void lint_unused_locals(Diagnostics *out, const Command *command) {
    if (command->has_errors) return;
    const Node *nodes = command->syntax.nodes, *end = nodes + command->syntax.count;
    Map used = {0};
    for (const Node *node = nodes; node < end; node++)
        if (node->symbol && !node->declares && node->symbol->command == command)
            map_add(&used, node->symbol->node);
    for (const Node *node = nodes; node < end; node++)
        if (node->symbol && node->declares && is_binding(node) &&
            !map_find(&used, node->symbol->node))
            report(out, node->symbol, node->range, "remove it, or start its name with `_`");
    map_free(&used);
}

void lint_count_uses(const Command *command, int change) {
    const Node *nodes = command->syntax.nodes, *end = nodes + command->syntax.count;
    bool counts_own = command->kind == COMMAND_DEFINE_FUNS_REC; // they may be there for each other
    for (const Node *node = nodes; node < end; node++)
        if (node->symbol && !node->declares && (node->symbol->command != command || counts_own))
            ((Symbol *)node->symbol)->uses += (uint32_t)change;
}

static uint64_t key_of(const char *name, size_t length) {
    return hash_bytes(0, name, length) >> 1;
}

static void add_loose_names(UnusedPass *self, const Syntax *syntax) {
    for (const Node *node = syntax->nodes; node < syntax->nodes + syntax->count; node++) {
        if (node->kind != NODE_SYMBOL) continue;
        Slice name = syntax_name(syntax, node);
        map_add(&self->loose, key_of(name.bytes, name.length));
    }
}

// A datatype's parts come with it, and a `:named` name is there for cores and assignments.
static bool wants_uses(const Command *command, const Symbol *symbol) {
    return command_kind_declares(command->kind) && command->kind != COMMAND_DECLARE_DATATYPE &&
           command->kind != COMMAND_DECLARE_DATATYPES && !symbol->is_label;
}

void lint_unused_globals(UnusedPass *self, const Command *command) {
    if (command->has_errors || command->kind == COMMAND_EXTENSION) {
        add_loose_names(self, &command->syntax);
        return;
    }
    array_each (entry, &command->symbols) {
        const Symbol *symbol = *entry;
        if (symbol->uses || !wants_uses(command, symbol) ||
            map_find(&self->loose, key_of(symbol->name, strlen(symbol->name))))
            continue;
        report(self->out, symbol, command_node_range(command, &command->syntax.nodes[symbol->node]),
               "use it, or remove it");
    }
}
