// The edges of a network, and its strongly connected components by Tarjan's algorithm.
#include "analysis/graph/network.h"

typedef struct {
    uint32_t vertex, edge, low;
} Frame;

typedef struct {
    Network *network;
    uint32_t *position; // by vertex: its place in `open` plus one, or 0 if it was never reached
    Ids open;           // the vertices that have no component yet
    Array(Frame) frames;
    uint32_t components;
} Tarjan;

static void add_edge(Network *self, uint32_t from, const Term *via, uint32_t link) {
    bool depends =
        traits_of(&self->store->traits, via) & TRAIT_DEPENDS && !network_is_ground(self, via);
    if (!depends && !link) return;
    uint32_t *first = &self->vertices.items[from].edges;
    array_push(self->arena, &self->edges,
               (Edge){depends ? network_class(self, via) : 0, *first, link, via});
    *first = self->edges.count - 1;
    if (link) self->links.items[link].edge = *first;
}

// Each list is built from its end, so that it comes out in the order of the text.
static void add_edges(Network *self) {
    array_push(self->arena, &self->edges, (Edge){0});
    for (uint32_t i = self->links.count; i-- > 1;)
        add_edge(self, self->links.items[i].owner, self->links.items[i].source, i);
    for (uint32_t i = 1; i < self->vertices.count; i++) {
        const Term *term = self->vertices.items[i].term;
        if (!(traits_of(&self->store->traits, term) & TRAIT_DEPENDS)) continue;
        for (uint32_t k = term->count; k-- > 0;) add_edge(self, i, term->args[k], 0);
    }
}

static void enter(Tarjan *self, uint32_t vertex) {
    Network *network = self->network;
    array_push(network->arena, &self->open, vertex);
    self->position[vertex] = self->open.count;
    array_push(network->arena, &self->frames,
               (Frame){vertex, network->vertices.items[vertex].edges, self->open.count});
}

static void lower(Tarjan *self, uint32_t low) {
    if (low < array_last(&self->frames).low) array_last(&self->frames).low = low;
}

static void leave(Tarjan *self) {
    Frame frame = array_pop(&self->frames);
    if (frame.low < self->position[frame.vertex]) {
        lower(self, frame.low);
        return;
    }
    self->components++;
    while (self->open.count >= frame.low)
        self->network->vertices.items[array_pop(&self->open)].component = self->components;
}

static void visit(Tarjan *self, uint32_t root) {
    const Network *network = self->network;
    enter(self, root);
    while (self->frames.count) {
        Frame *frame = &array_last(&self->frames);
        if (!frame->edge) {
            leave(self);
            continue;
        }
        Edge edge = network->edges.items[frame->edge];
        frame->edge = edge.next;
        if (!self->position[edge.to])
            enter(self, edge.to);
        else if (!network->vertices.items[edge.to].component)
            lower(self, self->position[edge.to]);
    }
}

void network_connect(Network *self) {
    add_edges(self);
    Tarjan tarjan = {self, .position = arena_new(self->arena, uint32_t, self->vertices.count)};
    for (uint32_t i = 0; i < self->vertices.count; i++)
        if (!tarjan.position[i]) visit(&tarjan, i);
}
