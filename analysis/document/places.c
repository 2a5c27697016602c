// From offsets to meanings, and back.
#include "analysis/document/state.h"
#include "analysis/term/walk.h"

const Command *document_command_at(Document *self, uint32_t offset) {
    uint32_t low = 0, high = document_command_count(self);
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (self->entries.items[middle]->command.range.start <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    const Command *command = low ? &self->entries.items[low - 1]->command : NULL;
    return command && offset <= command->range.end ? command : NULL;
}

// The child that holds the offset, or else an atom that ends there; or NULL.
static const Node *child_at(const Node *list, uint32_t offset) {
    const Node *found = NULL;
    node_each (child, list) {
        if (child->range.start > offset) break;
        bool is_atom = child->kind != NODE_LIST;
        const Node *last = child + child->size - 1; // itself, or what ends a list that is unclosed
        bool ends_here = last->kind != NODE_LIST && offset == last->range.end;
        if (offset < child->range.end ? is_atom || !found : ends_here) found = child;
    }
    return found;
}

Mention document_mention(Document *self, uint32_t offset) {
    const Command *command = document_command_at(self, offset);
    Mention mention = {.command = command};
    if (!command) return mention;
    mention.range = command->range;
    for (const Node *node = command->syntax.count ? command->syntax.nodes : NULL; node;
         node = child_at(node, offset - command->range.start)) {
        mention.range = command_node_range(command, node);
        mention.symbol = node->symbol;
        mention.op = node->op;
        if (!node->term) continue;
        mention.term = node->term;
        mention.term_range = mention.range;
    }
    return mention;
}

Range symbol_range(const Symbol *symbol) {
    const Command *command = symbol->command;
    return command ? command_node_range(command, &command->syntax.nodes[symbol->node]) : (Range){0};
}

typedef struct {
    const Term *wanted;
    Expander *expander;
    Arena arena;
    Map contains; // from the ids of expanded terms to whether `wanted` is in them
} Search;

typedef bool Test(Search *self, const Term *term);

static bool is_wanted(Search *self, const Term *term) {
    return term == self->wanted;
}

static bool expands_to_wanted(Search *self, const Term *term) {
    return term->flags & TERM_HAS_DEFINED && expander_expand(self->expander, term) == self->wanted;
}

static bool calls_wanted(Search *self, const Term *call) {
    if (call->op != OP_APPLY || call->symbol->kind != SYMBOL_DEFINED) return false;
    const Term *root = expander_expand(self->expander, call);
    if (!root) return false;
    TermWalk walk = term_walk(&self->arena, root, &self->contains);
    for (const Term *term; (term = term_walk_next(&walk));) {
        bool found = term == self->wanted;
        for (uint32_t i = 0; i < term->count; i++)
            found |= map_find(&self->contains, term->args[i]->id)->number;
        map_slot(&self->contains, term->id)->number = found;
    }
    return map_find(&self->contains, root->id)->number;
}

// The first node that passes, or the innermost such inside it: `let` and `!` share their terms.
static const Node *find(Search *self, const Command *command, Range within, Test *test) {
    const Node *found = NULL, *node = command->syntax.nodes, *end = node + command->syntax.count;
    while (node < end) {
        Range range = command_node_range(command, node);
        if (range.start >= within.end) break;
        if (range.end <= within.start) {
            node += node->size;
            continue;
        }
        if (node->term && !node->declares && range_contains(within, range) &&
            test(self, node->term)) {
            found = node;
            end = node + node->size;
        }
        node++;
    }
    return found;
}

Range command_term_range(const Command *command, Range within, const Term *term,
                         Expander *expander) {
    Search search = {term, expander, .contains.arena = &search.arena};
    const Node *node = find(&search, command, within, is_wanted);
    if (!node && expander) node = find(&search, command, within, expands_to_wanted);
    if (!node && expander) node = find(&search, command, within, calls_wanted);
    arena_free(&search.arena);
    return node ? command_node_range(command, node) : within;
}
