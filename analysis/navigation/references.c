#include "analysis/navigation/references.h"

#include "analysis/reading/reading.h"

Slice declaration_name(Declaration self) {
    return syntax_name(&self.command->syntax, self.node);
}

Range declaration_range(Declaration self) {
    return command_node_range(self.command, self.node);
}

static const Node *node_of(const Symbol *symbol) {
    return symbol && symbol->command ? &symbol->command->syntax.nodes[symbol->node] : NULL;
}

static Declaration declared_by(const Command *command, const Node *name, Namespace space) {
    const Symbol *global = command_introduces(command, syntax_name(&command->syntax, name), space);
    return (Declaration){command, name, space, node_of(global) == name ? global : NULL};
}

static Declaration declaration_of(const Symbol *symbol) {
    if (!node_of(symbol)) return (Declaration){0};
    return declared_by(symbol->command, node_of(symbol), symbol_namespace(symbol));
}

static bool is_unresolved(const Command *command, const Node *node) {
    return (command->has_errors || command->kind >= COMMAND_EXTENSION) &&
           node->kind == NODE_SYMBOL && !node->symbol && node->op == OP_ERROR;
}

// Like the checker, it takes a name that a `pop` has removed to mean what it did before.
static const Symbol *latest_before(Document *document, uint32_t index, Slice name,
                                   Namespace space) {
    const Symbol *symbol = NULL;
    while (!symbol && index-- > 0 && document_command(document, index)->kind != COMMAND_RESET)
        symbol = command_introduces(document_command(document, index), name, space);
    return symbol;
}

static Declaration resolve(Document *document, const Command *command, const Node *node,
                           Arena *arena) {
    Reading reading = reading_new(&command->syntax, arena);
    Part part = reading_place(&reading, node)->part;
    Namespace space = part_namespace(part);
    if (part == PART_NAME || part == PART_SORT_NAME || part == PART_PATTERN || part == PART_VARIANT)
        return declared_by(command, node, space);
    if (!part_is_use(part)) return (Declaration){0};
    Slice name = syntax_name(&command->syntax, node);
    const Node *local = reading_locals(&reading, name, space, arena)[node - command->syntax.nodes];
    if (local) return declared_by(command, local, space);
    return declaration_of(latest_before(document, command->index, name, space));
}

static Occurrence occurrence_of(Declaration declaration, const Command *command, const Node *node) {
    bool is_tester = declaration.command && !slice_equals(syntax_name(&command->syntax, node),
                                                          declaration_name(declaration));
    return (Occurrence){command_node_range(command, node), node == declaration.node, is_tester};
}

static const Node *name_at(const Command *command, uint32_t offset) {
    const Node *found = NULL;
    for (uint32_t i = 0; i < command->syntax.count; i++) {
        const Node *node = &command->syntax.nodes[i];
        Range range = command_node_range(command, node);
        if (range.start > offset) break;
        if (node->kind == NODE_SYMBOL && offset <= range.end) found = node;
    }
    return found;
}

Declaration declaration_at(Document *document, uint32_t offset, Occurrence *here, Arena *arena) {
    const Command *command = document_command_at(document, offset);
    const Node *node = command ? name_at(command, offset) : NULL;
    if (!node) return (Declaration){0};
    Declaration declaration = is_unresolved(command, node) ? resolve(document, command, node, arena)
                                                           : declaration_of(node->symbol);
    *here = occurrence_of(declaration, command, node);
    return declaration;
}

typedef struct {
    Declaration declaration;
    Slice name;
    const char *tester; // the name of a constructor's, or NULL
    bool is_latest;     // whether it is the latest global of its name
    Occurrences found;

    // Of the current command, made at its first unresolved name
    Arena scratch;
    Reading reading;
    const Node **locals;
} Search;

static bool is_meant(Search *self, const Command *command, const Node *node) {
    const Syntax *syntax = &command->syntax;
    Declaration wanted = self->declaration;
    if (node == wanted.node) return true;
    if (node->symbol) return node_of(node->symbol) == wanted.node;
    if (!is_unresolved(command, node)) return false;
    Slice name = syntax_name(syntax, node);
    if (!slice_equals(name, self->name))
        return self->tester && self->is_latest && slice_is(name, self->tester);
    if (self->reading.syntax != syntax) {
        arena_release(&self->scratch, (ArenaMark){0});
        self->reading = reading_new(syntax, &self->scratch);
        self->locals = reading_locals(&self->reading, self->name, wanted.space, &self->scratch);
    }
    Part part = reading_place(&self->reading, node)->part;
    if (!part_is_use(part) || part_namespace(part) != wanted.space) return false;
    const Node *local = self->locals[node - syntax->nodes];
    return local ? local == wanted.node : self->is_latest;
}

Occurrences declaration_occurrences(Declaration self, Document *document, Arena *arena) {
    Search search = {self, .name = declaration_name(self)};
    if (self.global && self.global->kind == SYMBOL_CONSTRUCTOR)
        search.tester = arena_format(arena, TESTER_PREFIX "%s", self.global->name);
    uint32_t end = self.global ? document_command_count(document) : self.command->index + 1;
    for (uint32_t index = self.command->index; index < end; index++) {
        const Command *command = document_command(document, index);
        for (uint32_t i = 0; i < command->syntax.count; i++)
            if (is_meant(&search, command, &command->syntax.nodes[i]))
                array_push(arena, &search.found,
                           occurrence_of(self, command, &command->syntax.nodes[i]));
        if (command->kind == COMMAND_RESET || command_introduces(command, search.name, self.space))
            search.is_latest = command == self.command;
    }
    arena_free(&search.scratch);
    return search.found;
}
