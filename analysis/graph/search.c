#include "analysis/graph/search.h"

static void spend(Network *network, size_t steps) {
    network->allowance -= steps < network->allowance ? steps : network->allowance;
}

static void forget(Search *self, uint32_t count) {
    while (self->visited.count > count) self->seen[array_pop(&self->visited)] = false;
}

// Moves to `vertex`, unless the link is in a rival of an arm that the path has taken.
static bool advance(Search *self, uint32_t edge, uint32_t link, uint32_t vertex) {
    Network *network = self->network;
    SearchFrame frame = {edge, network->vertices.items[vertex].edges, self->arms.count,
                         self->visited.count, self->conflicts};
    bool fits = !link || arm_take(network->arena, network_arm(network, link), &self->arms);
    spend(network, self->arms.count - frame.arms);
    if (!fits) {
        arms_give_back(&self->arms, frame.arms);
        self->conflicts++;
        return false;
    }
    self->seen[vertex] = true;
    array_push(network->arena, &self->visited, vertex);
    array_push(network->arena, &self->path, frame);
    return true;
}

// A dead end stays one, unless an arm that is now given back may have been its cause.
static void retreat(Search *self) {
    SearchFrame frame = array_pop(&self->path);
    if (self->arms.count > frame.arms && self->conflicts > frame.conflicts)
        forget(self, frame.visited);
    arms_give_back(&self->arms, frame.arms);
}

bool search_run(Search *self, uint32_t link, uint32_t from, SearchGuide guide) {
    Network *network = self->network;
    if (!self->seen) self->seen = arena_new(network->arena, bool, network->vertices.count);
    self->path.count = 0;
    bool arrived = false;
    if (network->allowance) advance(self, 0, link, from);
    while (self->path.count && !arrived && network->allowance) {
        spend(network, 1);
        uint32_t index = array_last(&self->path).next;
        if (!index) {
            retreat(self);
            continue;
        }
        const Edge *edge = &network->edges.items[index];
        array_last(&self->path).next = edge->next;
        SearchStep step = guide(network, link, edge);
        if (step == SEARCH_SKIP || (step == SEARCH_FOLLOW && self->seen[edge->to])) continue;
        arrived = advance(self, index, edge->link, edge->to) && step == SEARCH_ARRIVE;
    }
    network->partial |= !arrived && !network->allowance;
    forget(self, 0);
    arms_give_back(&self->arms, 0);
    return arrived;
}
