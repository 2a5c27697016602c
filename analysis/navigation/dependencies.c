#include "analysis/navigation/dependencies.h"

#include "analysis/document/details.h"

typedef struct {
    Arena *arena;
    Document *document;
    Neighbours list;
    Map places; // by symbol: an index plus one
} Search;

static void add(Search *self, const Symbol *symbol, const char *operation, Range range) {
    MapValue *place = map_slot(&self->places, (uintptr_t)symbol);
    if (!place->number) {
        array_push(self->arena, &self->list, (Neighbour){symbol, .operation = operation});
        place->number = self->list.count;
    }
    array_push(self->arena, &self->list.items[place->number - 1].ranges, range);
}

// The first mention of the variable in the definition, unless a `let` or a function hides it.
static Range mention_in(Document *document, const GraphEdge *edge, const GraphNode *source) {
    const Command *command = document_command_at(document, edge->range.start);
    return command ? command_term_range(command, edge->range, source->variable, NULL) : edge->range;
}

static void follow_edges(Search *self, const Graph *graph, const GraphNode *node,
                         Direction direction) {
    const Ids *edges = direction == TOWARDS_USERS ? &node->users : &node->dependencies;
    array_each (index, edges) {
        const GraphEdge *edge = &graph->edges.items[*index];
        const GraphNode *source = &graph->nodes.items[edge->to];
        const GraphNode *other =
            direction == TOWARDS_USERS ? &graph->nodes.items[edge->from] : source;
        add(self, other->symbol, edge->operation, mention_in(self->document, edge, source));
    }
}

// The text of a definition's term, or NULL.
static const Node *body_of(const Symbol *symbol) {
    const Command *command = symbol->command;
    const Node *root = command->syntax.nodes, *name = root + symbol->node;
    if (!symbol->body || symbol->kind == SYMBOL_SORT) return NULL;
    if (symbol->is_label) {
        const Node *annotation = name - 1;
        while (annotation + annotation->size <= name) annotation--;
        return node_child(annotation, 1);
    }
    const Node *last = node_child(root, node_count(root) - 1);
    if (command->kind != COMMAND_DEFINE_FUNS_REC) return last;
    uint32_t index = 0;
    node_each (heading, root + 2) index += heading + 1 < name;
    return node_child(last, index);
}

static bool is_global(const Symbol *symbol) {
    return symbol && symbol->command && symbol->kind != SYMBOL_SORT &&
           symbol->kind != SYMBOL_BOUND && symbol->kind != SYMBOL_LET;
}

// Adds all that the body uses, or else `user` itself for each use of `wanted`.
static void read_body(Search *self, const Symbol *user, const Symbol *wanted) {
    const Node *body = body_of(user);
    for (const Node *node = body; body && node < body + body->size; node++) {
        if (node->declares || !is_global(node->symbol)) continue;
        const Symbol *used =
            node->symbol->kind == SYMBOL_TESTER ? node->symbol->owner : node->symbol;
        if (!wanted || used == wanted)
            add(self, wanted ? user : used, NULL, command_node_range(user->command, node));
    }
}

Neighbours symbol_neighbours(Document *document, const Graph *graph, const Symbol *symbol,
                             Direction direction, Arena *arena) {
    Search self = {arena, document, .places.arena = arena};
    const GraphNode *node = graph_find(graph, symbol);
    if (node) follow_edges(&self, graph, node, direction);
    if (direction == TOWARDS_SOURCES) {
        read_body(&self, symbol, NULL);
        return self.list;
    }
    for (uint32_t i = symbol->command->index; i < document_command_count(document); i++)
        array_each (user, &document_command(document, i)->symbols) read_body(&self, *user, symbol);
    return self.list;
}
