#include "analysis/reading/comments.h"

#include "analysis/document/details.h"

Range comment_in(const char *text, Range gap) {
    uint32_t start = gap.start;
    while (start < gap.end && text[start] != ';' && (text[start] != '#' || text[start + 1] != '|'))
        start++;
    uint32_t end = start;
    if (start < gap.end && text[start] == '#') {
        end = extent_block_comment_end(text, start, gap.end);
        return (Range){start, end ? end : gap.end};
    }
    while (end < gap.end && text[end] != '\n' && text[end] != '\r') end++;
    return (Range){start, end};
}

typedef struct {
    Arena *arena;
    const char *text;
    uint32_t at;
    Ranges comments;
} Search;

// Collects the comments before `token`, and goes on after it.
static void pass(Search *self, Range token) {
    for (;;) {
        Range comment = comment_in(self->text, (Range){self->at, token.start});
        if (comment.start >= comment.end) break;
        array_push(self->arena, &self->comments, comment);
        self->at = comment.end;
    }
    self->at = token.end;
}

static void pass_command(Search *self, const Command *command) {
    const Syntax *syntax = &command->syntax;
    for (const Node *node = syntax->nodes; node < syntax->nodes + syntax->count; node++)
        if (node->kind != NODE_LIST) pass(self, command_node_range(command, node));
    pass(self,
         (Range){command->range.start + command_extent(command).readable, command->range.end});
}

Ranges document_comments(Document *document, Range range, Arena *arena) {
    const Buffer *text = &document_source(document)->text;
    uint32_t index = document_commands_before(document, range.start);
    Search search = {arena, .text = text->items};
    if (index) search.at = document_command(document, --index)->range.start;
    const Command *command;
    while ((command = document_command(document, index++)) && command->range.start < range.end)
        pass_command(&search, command);
    uint32_t end = command ? command->range.start : text->count;
    if (text->count <= DOCUMENT_MAX_BYTES) pass(&search, (Range){end, end});
    return search.comments;
}
