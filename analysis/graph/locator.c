#include "analysis/graph/locator.h"

enum { SMALL_COMMAND = 64, SEARCH_ALLOWANCE = 1 << 26 };

Locator locator_new(Arena *arena, Document *document, Expander *expander) {
    return (Locator){document, expander, {.arena = arena}, {.arena = arena}, SEARCH_ALLOWANCE};
}

static Range unpack(const MapValue *value) {
    return (Range){(uint32_t)(value->number >> 32), (uint32_t)value->number};
}

static const Term *image_of(const Locator *self, const Term *term) {
    if (!term || !(term->flags & TERM_HAS_DEFINED)) return term;
    return map_get(&self->expander->images, term->id);
}

// Of nested nodes with one meaning, such as a `let` and its body, the innermost is the place.
static void index_command(Locator *self, const Command *command) {
    for (uint32_t i = 0; i < command->syntax.count; i++) {
        const Node *node = &command->syntax.nodes[i];
        const Term *term = image_of(self, node->term);
        if (!term) continue;
        Range range = command_node_range(command, node);
        MapValue *known = map_slot(&self->ranges, map_pair(command->index, term->id));
        if (!known->number || range_contains(unpack(known), range))
            known->number = map_pair(range.start, range.end);
    }
}

Range locator_find(Locator *self, uint32_t command, const Term *term) {
    const Command *written = document_command(self->document, command);
    if (written->syntax.count <= SMALL_COMMAND) {
        Range range = command_term_range(written, written->range, term, NULL);
        if (!range_contains(range, written->range)) return range;
    }
    if (map_add(&self->indexed, command)) index_command(self, written);
    const MapValue *known = map_find(&self->ranges, map_pair(command, term->id));
    if (known) return unpack(known);

    // It is inside a definition, and a search there may walk most of the document's terms.
    size_t cost = document_source(self->document)->text.count;
    if (self->allowance < cost) return written->range;
    self->allowance -= cost;
    return command_term_range(written, written->range, term, self->expander);
}
