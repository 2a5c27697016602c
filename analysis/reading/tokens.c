#include "analysis/reading/tokens.h"

#include "analysis/document/details.h"
#include "analysis/reading/comments.h"
#include "analysis/reading/reading.h"

static Token token(TokenKind kind, unsigned traits) {
    return (Token){.kind = kind, .traits = traits};
}

static Token symbol_token(const Symbol *symbol) {
    switch (symbol->kind) {
    case SYMBOL_SORT: {
        bool is_parameter = symbol->sort->kind == SORT_VARIABLE && symbol->sort->symbol == symbol;
        return token(is_parameter ? TOKEN_SORT_PARAMETER : TOKEN_SORT, 0);
    }
    case SYMBOL_BOUND: return token(TOKEN_BOUND, 0);
    case SYMBOL_LET: return token(TOKEN_BOUND, TOKEN_IS_FIXED);
    case SYMBOL_CONSTRUCTOR: return token(TOKEN_CONSTRUCTOR, 0);
    case SYMBOL_SELECTOR: return token(TOKEN_SELECTOR, 0);
    default:
        if (symbol->arity) return token(TOKEN_FUNCTION, 0);
        return token(TOKEN_VARIABLE, symbol->kind == SYMBOL_DECLARED ? 0 : TOKEN_IS_FIXED);
    }
}

static Token name_token(const Command *command, const Node *node, const Place *place) {
    Slice name = syntax_name(&command->syntax, node);
    Part part = place->part;
    bool is_command = place->parent == command->syntax.nodes;
    if (node->symbol) return symbol_token(node->symbol);
    if (part == PART_WORD && (command->name || !is_command)) return token(TOKEN_WORD, 0);
    bool is_literal = node->term && node->op == OP_ERROR && !(node->term->flags & TERM_HAS_ERROR);
    if (part == PART_TERM && is_literal) return token(TOKEN_NUMBER, 0);
    if (part == PART_LOGIC) return token(TOKEN_SORT, TOKEN_IS_BUILT_IN);
    if (part_namespace(part) == NAMESPACE_SORT && builtin_sort_find(name.bytes, name.length))
        return token(TOKEN_SORT, TOKEN_IS_BUILT_IN);
    bool is_operator =
        node->op != OP_ERROR || part == PART_INDEXED_FUNCTION ||
        (part == PART_FUNCTION && operator_find(name.bytes, name.length) != OP_ERROR);
    if (!is_operator) return token(TOKEN_UNKNOWN, 0);
    return part == PART_TERM ? token(TOKEN_VARIABLE, TOKEN_IS_BUILT_IN | TOKEN_IS_FIXED)
                             : token(TOKEN_FUNCTION, TOKEN_IS_BUILT_IN);
}

static Token atom_token(const Command *command, const Node *node, const Place *place) {
    switch (node->kind) {
    case NODE_SYMBOL: return name_token(command, node, place);
    case NODE_RESERVED: return token(TOKEN_WORD, 0);
    case NODE_KEYWORD: return token(TOKEN_KEYWORD, 0);
    case NODE_STRING: return token(TOKEN_STRING, 0);
    case NODE_LIST:
    case NODE_INVALID: return token(TOKEN_UNKNOWN, 0);
    default: return token(TOKEN_NUMBER, 0);
    }
}

typedef struct {
    Arena *arena;
    Range range;
    Ranges comments;
    uint32_t comment; // the next one
    Tokens tokens;
} Collector;

static void keep(Collector *self, Token found) {
    if (found.kind != TOKEN_UNKNOWN && found.range.start < self->range.end &&
        found.range.end > self->range.start)
        array_push(self->arena, &self->tokens, found);
}

static void keep_comments_before(Collector *self, uint32_t offset) {
    while (self->comment < self->comments.count &&
           self->comments.items[self->comment].start < offset)
        keep(self, (Token){self->comments.items[self->comment++], TOKEN_COMMENT, 0});
}

static void collect(Collector *self, const Command *command, Arena *scratch) {
    Reading reading = reading_new(&command->syntax, scratch);
    for (uint32_t i = 1; i < command->syntax.count; i++) {
        const Node *node = &command->syntax.nodes[i];
        Token found = atom_token(command, node, &reading.places[i]);
        found.range = command_node_range(command, node);
        if (node->declares) found.traits |= TOKEN_DECLARES;
        keep_comments_before(self, found.range.start);
        keep(self, found);
    }
}

Tokens document_tokens(Document *document, Range range, Arena *arena) {
    Collector self = {arena, range, .comments = document_comments(document, range, arena)};
    Arena scratch = {0};
    uint32_t index = document_commands_before(document, range.start);
    const Command *command;
    for (index -= index > 0;
         (command = document_command(document, index)) && command->range.start < range.end;
         index++) {
        collect(&self, command, &scratch);
        arena_release(&scratch, (ArenaMark){0});
    }
    keep_comments_before(&self, range.end);
    arena_free(&scratch);
    return self.tokens;
}
