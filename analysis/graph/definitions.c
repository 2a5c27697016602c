// Fills a graph's definitions, edges and order from its network.
#include <stdlib.h>

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "analysis/graph/builder.h"

// Shared terms can give each of n definitions n edges.
enum { EDGE_ALLOWANCE = 1 << 20, STEPS_PER_VERTEX = 8, LABELLED_OPERATIONS = 3 };

// A subterm of a definition, and the way to it.
typedef struct {
    const Term *term;
    uint32_t parent; // a place in the trail plus one, or 0 at the top
    bool violating;
} Descent;

typedef struct {
    Builder *builder;
    Array(Descent) trail;
    uint32_t *seen; // by vertex: the last definition that had it
    uint32_t serial;
    size_t allowance;
    uint32_t *distance; // by node: how many merges it is from the root of its class
} Filler;

static const char *label_of(Filler *self, Descent end, const Term *definition) {
    Buffer label = {.arena = self->builder->arena};
    uint32_t at = end.parent;
    for (unsigned count = 0; at && count < LABELLED_OPERATIONS; count++) {
        if (count) buffer_add(&label, ", ");
        const Descent *step = &self->trail.items[at - 1];
        if (step->term->op == OP_APPLY)
            describe_name(&label, step->term->symbol->name);
        else
            buffer_add(&label, describe_operation(step->term));
        at = step->parent;
    }
    if (at) buffer_add(&label, ", …");
    return end.term == definition ? "=" : buffer_text(&label);
}

static void add_edge(Filler *self, GraphNode *from, GraphNode *to, Descent end) {
    Graph *graph = &self->builder->graph;
    Arena *arena = self->builder->arena;
    GraphDefinition *definition = &array_last(&from->definitions);
    array_push(arena, &from->dependencies, graph->edges.count);
    array_push(arena, &to->users, graph->edges.count);
    array_push(arena, &graph->edges,
               (GraphEdge){(uint32_t)(from - graph->nodes.items),
                           (uint32_t)(to - graph->nodes.items), from->definitions.count - 1,
                           label_of(self, end, definition->term), definition->range,
                           end.violating});
}

static void descend(Filler *self, const Term *term, uint32_t parent, bool violating) {
    Network *network = &self->builder->network;
    uint32_t vertex = network_vertex(network, term);
    if (self->allowance) self->allowance--;
    if (!(traits_of(&network->store->traits, term) & TRAIT_DEPENDS) ||
        self->seen[vertex] == self->serial)
        return;
    self->seen[vertex] = self->serial;
    array_push(network->arena, &self->trail,
               (Descent){term, parent, violating || self->builder->bad_operations[vertex]});
}

// Breadth first, so that a label is the shortest way to its variable.
static void add_edges(Filler *self, GraphNode *from) {
    GraphDefinition *definition = &array_last(&from->definitions);
    bool transducer = term_is_transducer(definition->term);
    self->serial++;
    self->trail.count = 0;
    descend(self, definition->term, 0, definition->violating);
    for (uint32_t i = 0; i < self->trail.count && self->allowance; i++) {
        Descent step = self->trail.items[i];
        GraphNode *to = builder_node(self->builder, step.term);
        if (to) add_edge(self, from, to, step);
        definition->violating |= step.violating;
        for (uint32_t k = 0; k < (transducer && i == 0 ? 1 : step.term->count); k++)
            descend(self, step.term->args[k], i + 1, step.violating);
    }
    from->violating |= definition->violating;
    self->builder->graph.edges_cut = !self->allowance;
}

static void define(Filler *self, GraphNode *node, Role role, const Fact *fact, const Term *term,
                   bool violating) {
    Range range = locator_find(&self->builder->locator, fact->command, fact->atom);
    array_push(self->builder->arena, &node->definitions,
               (GraphDefinition){term, range, fact->arm != &arm_always, violating});
    node->role = role;
    if (role == ROLE_DEFINED) add_edges(self, node);
}

static const Term *other_side(const Fact *fact, const Term *side) {
    return fact->left == side ? fact->right : fact->left;
}

static void add_bindings(Filler *self) {
    Network *network = &self->builder->network;
    array_each (node, &self->builder->graph.nodes) {
        if (!network_is_ground(network, node->variable)) continue;
        uint32_t vertex = network_vertex(network, node->variable);
        const Fact *fact = &network->facts[network->vertices.items[vertex].binding];
        define(self, node, ROLE_GROUND, fact, other_side(fact, node->variable), false);
    }
}

static void add_links(Filler *self) {
    Network *network = &self->builder->network;
    Map listed = {.arena = network->arena};
    for (uint32_t i = 1; i < network->links.count; i++) {
        const Link *link = &network->links.items[i];
        GraphNode *node = builder_node(self->builder, link->variable);
        bool bad = self->builder->bad_links[i];
        if (!node || (link->reversed && !bad)) continue;
        if (map_add(&listed, map_pair(link->variable->id, link->term->id)))
            define(self, node, ROLE_DEFINED, &network->facts[link->fact], link->term, bad);
    }
}

// By node: the merges that have it as a side.
static const Ids *list_merges(Builder *builder) {
    Network *network = &builder->network;
    Ids *merges = arena_new(network->arena, Ids, builder->graph.nodes.count);
    for (uint32_t i = 0; i < network->fact_count; i++) {
        const Fact *fact = &network->facts[i];
        if (fact->arm != &arm_always || !network_equates_variables(network, fact)) continue;
        const GraphNode *left = builder_node(builder, fact->left);
        const GraphNode *right = builder_node(builder, fact->right);
        if (!left || !right) continue;
        array_push(network->arena, &merges[left - builder->graph.nodes.items], i);
        array_push(network->arena, &merges[right - builder->graph.nodes.items], i);
    }
    return merges;
}

static void spread_merges(Filler *self, const Ids *merges, uint32_t root) {
    Builder *builder = self->builder;
    GraphNode *nodes = builder->graph.nodes.items;
    Ids queue = {0};
    self->distance[root] = 1;
    array_push(builder->network.arena, &queue, root);
    for (uint32_t i = 0; i < queue.count; i++) {
        uint32_t known = queue.items[i];
        array_each (index, &merges[known]) {
            const Fact *fact = &builder->network.facts[*index];
            GraphNode *node = builder_node(builder, other_side(fact, nodes[known].variable));
            if (self->distance[node - nodes]) continue;
            self->distance[node - nodes] = self->distance[known] + 1;
            define(self, node, ROLE_DEFINED, fact, nodes[known].variable, false);
            array_push(builder->network.arena, &queue, (uint32_t)(node - nodes));
        }
    }
}

// A class is shown as a tree of equalities, from its defined variable or else its first.
static void add_merges(Filler *self) {
    const Ids *merges = list_merges(self->builder);
    const Graph *graph = &self->builder->graph;
    for (int inputs = 0; inputs < 2; inputs++)
        for (uint32_t i = 0; i < graph->nodes.count; i++)
            if (merges[i].count && !self->distance[i] &&
                (inputs || graph->nodes.items[i].role == ROLE_DEFINED))
                spread_merges(self, merges, i);
}

typedef struct {
    uint64_t rank;
    uint32_t node;
} Ranked;

static int highest_first(const void *left, const void *right) {
    const Ranked *a = left, *b = right;
    if (a->rank != b->rank) return a->rank < b->rank ? 1 : -1;
    return (a->node < b->node) - (a->node > b->node);
}

static void add_order(Filler *self) {
    Network *network = &self->builder->network;
    Graph *graph = &self->builder->graph;
    Array(Ranked) ranked = {0};
    for (uint32_t i = 0; i < graph->nodes.count; i++) {
        if (graph->nodes.items[i].role != ROLE_DEFINED) continue;
        uint32_t class = network_class(network, graph->nodes.items[i].variable);
        uint64_t rank = map_pair(network->vertices.items[class].component, self->distance[i]);
        array_push(network->arena, &ranked, (Ranked){rank, i});
    }
    if (ranked.count) qsort(ranked.items, ranked.count, sizeof *ranked.items, highest_first);
    array_each (entry, &ranked) array_push(self->builder->arena, &graph->order, entry->node);
}

void builder_add_definitions(Builder *self) {
    Network *network = &self->network;
    Filler filler = {
        .builder = self,
        .seen = arena_new(network->arena, uint32_t, network->vertices.count),
        .allowance = EDGE_ALLOWANCE + (size_t)STEPS_PER_VERTEX * network->vertices.count,
        .distance = arena_new(network->arena, uint32_t, self->graph.nodes.count),
    };
    add_bindings(&filler);
    add_links(&filler);
    add_merges(&filler);
    add_order(&filler);
}
