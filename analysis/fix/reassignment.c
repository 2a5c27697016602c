// Reads (= x t), where `x` has a value already, as an assignment: a fresh variable takes the new
// value, and stands for `x` from there on.
#include <stdlib.h>
#include <string.h>

#include "analysis/describe/text.h"
#include "analysis/fix/fix.h"
#include "analysis/fix/insert.h"
#include "analysis/graph/traits.h"

enum { LONGEST_SUFFIX = 9 };

// In a branch, the later uses would need the old variable as well as the new one.
static bool holds_outright(const Command *command, const Node *atom) {
    if (command->kind != COMMAND_ASSERT) return false;
    for (const Node *node = node_child(command->syntax.nodes, 1); node != atom;) {
        const Node *inner = node + 1;
        while (inner + inner->size <= atom) inner += inner->size;
        if (node[1].op != OP_AND && (!inner->term || inner->term != node->term)) return false;
        node = inner;
    }
    return true;
}

static bool names_variable(const Node *node) {
    return node->symbol && node->symbol->kind == SYMBOL_DECLARED && node->term &&
           term_is_variable(node->term);
}

// The name that the atom defines, or NULL.
static const Node *target_of(const Node *atom) {
    if (!atom->term || node_count(atom) != 3) return NULL;
    const Node *left = node_child(atom, 1), *right = node_child(atom, 2);
    if (term_is_transducer(atom->term)) return names_variable(right) ? right : NULL;
    if (atom[1].op != OP_EQUAL || names_variable(left) == names_variable(right)) return NULL;
    return names_variable(left) ? left : right;
}

// The number that the name has after the stem, or 0.
static unsigned long suffix_of(Slice name, const char *stem, uint32_t length) {
    if (name.length <= length || name.length > length + LONGEST_SUFFIX ||
        memcmp(name.bytes, stem, length) != 0)
        return 0;
    char digits[LONGEST_SUFFIX + 1] = {0};
    memcpy(digits, name.bytes + length, name.length - length);
    return digits[strspn(digits, "0123456789")] ? 0 : strtoul(digits, NULL, 10);
}

// `parts2` for `parts`, and `x4` for `x3`; or the next that the text does not have.
static const char *fresh_name(Document *document, const char *name, Arena *arena) {
    uint32_t length = (uint32_t)strlen(name), stem = length;
    while (stem > 1 && name[stem - 1] >= '0' && name[stem - 1] <= '9' &&
           length - stem < LONGEST_SUFFIX - 1)
        stem--;
    Map taken = {.arena = arena};
    for (uint32_t i = 0; i < document_command_count(document); i++) {
        const Syntax *syntax = &document_command(document, i)->syntax;
        for (const Node *node = syntax->nodes; node < syntax->nodes + syntax->count; node++)
            if (node->kind == NODE_SYMBOL)
                map_add(&taken, suffix_of(syntax_name(syntax, node), name, stem));
    }
    unsigned long number = stem < length ? strtoul(name + stem, NULL, 10) + 1 : 2;
    while (map_find(&taken, number)) number++;
    return arena_format(arena, "%.*s%lu", (int)stem, name, number);
}

// Whether the assertion is still in force after this later command. `levels` counts from it.
static bool outlasts(const Command *later, int64_t *levels) {
    if (later->kind == COMMAND_PUSH) *levels += later->levels;
    if (later->kind == COMMAND_POP) *levels -= later->levels;
    return *levels >= 0 && later->kind != COMMAND_RESET && later->kind != COMMAND_RESET_ASSERTIONS;
}

static void rename_from(Edits *edits, Arena *arena, const Command *command, const Node *first,
                        const Symbol *symbol, const char *name) {
    for (const Node *node = first; node < command->syntax.nodes + command->syntax.count; node++)
        if (node->symbol == symbol)
            array_push(arena, edits, (Edit){command_node_range(command, node), name});
}

void fix_reassignment(Fixes *self, Document *document, const Diagnostic *violation) {
    const Command *command = document_command_at(document, violation->range.start);
    const Node *atom = command_node_with(command, violation->range);
    const Node *target = atom && atom != command->syntax.nodes && holds_outright(command, atom)
                             ? target_of(atom)
                             : NULL;
    if (!target) return;

    Arena *arena = self->arena;
    const Symbol *symbol = target->symbol;
    const char *fresh = fresh_name(document, symbol->name, arena);
    Buffer name = {.arena = arena}, declaration = name, title = name;
    describe_spelling(&name, fresh);
    buffer_format(&declaration, "(declare-const %s ", name.items);
    sort_print(&declaration, symbol->sort);
    buffer_add_char(&declaration, ')');

    Edits edits = {0};
    array_push(arena, &edits, insert_before(document, command, declaration.items, arena));
    array_push(arena, &edits, (Edit){command_node_range(command, target), name.items});
    rename_from(&edits, arena, command, atom + atom->size, symbol, name.items);
    int64_t levels = 0;
    for (const Command *later = command;
         (later = document_command(document, later->index + 1)) && outlasts(later, &levels);)
        rename_from(&edits, arena, later, later->syntax.nodes, symbol, name.items);

    buffer_add(&title, "Introduce `");
    describe_name(&title, fresh);
    buffer_add(&title, "` for the new value, and use it from here on");
    array_push(arena, self, (Fix){title.items, edits, true});
}
