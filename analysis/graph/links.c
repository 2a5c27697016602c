// Turns facts into definitions, and orients the aliases.
//
// The links that a class accepts exclude each other, and are in the order of the text. So if a new
// one can be chosen together with any of them, it can with one of its neighbours in that order.
#include "analysis/graph/network.h"

#include "analysis/graph/partition.h"

typedef struct {
    uint32_t last;          // the last accepted definition
    uint32_t before, after; // those around the alias that is being oriented
    uint32_t alias;         // the last accepted alias
    bool crowded; // whether it has a definition in some arm that no accepted one stands for
} Class;

typedef struct {
    uint32_t next;      // the accepted definition after this one
    uint32_t different; // the last one before it that has another term
} Accepted;

typedef struct {
    Network *network;
    Class *classes;     // by vertex
    Accepted *accepted; // by link
} Linker;

static uint32_t add_link(Network *network, uint32_t fact, const Term *variable, const Term *source,
                         bool alias) {
    const Fact *stated = &network->facts[fact];
    const Term *term = stated->kind == FACT_TRANSDUCER ? stated->atom : source;
    uint32_t owner = network_class(network, variable);
    array_push(network->arena, &network->links,
               (Link){fact, owner, variable, term, source, .alias = alias});
    return network->links.count - 1;
}

static bool coexists(const Linker *self, uint32_t link, const Arm *arm) {
    return link && arms_compatible(network_arm(self->network, link), arm);
}

static void add_definition(Linker *self, uint32_t fact, const Term *variable, const Term *source) {
    Network *network = self->network;
    uint32_t index = add_link(network, fact, variable, source, false);
    Link *links = network->links.items, *link = &links[index];
    Class *class = &self->classes[link->owner];
    const Arm *arm = network->facts[fact].arm;
    uint32_t last = class->last, different = last;
    if (last && network_same_definition(network, link, &links[last]))
        different = self->accepted[last].different;
    if (coexists(self, different, arm)) link->rival = different;
    if (coexists(self, last, arm)) {
        class->crowded |= network_arm(network, last) != arm;
        return;
    }
    self->accepted[index].different = different;
    *(last ? &self->accepted[last].next : &class->after) = index;
    class->last = index;
}

static void add_definitions(Linker *self) {
    const Network *network = self->network;
    for (uint32_t i = 0; i < network->fact_count; i++) {
        const Fact *fact = &network->facts[i];
        if (fact->kind == FACT_NOT_TRANSDUCER || !network_relates(network, fact)) continue;
        bool right = fact->kind == FACT_EQUAL && term_is_variable(fact->right);
        if (term_is_variable(fact->left) && !right)
            add_definition(self, i, fact->left, fact->right);
        else if (right && !term_is_variable(fact->left))
            add_definition(self, i, fact->right, fact->left);
    }
}

typedef enum { ROOM_NONE, ROOM_INPUT, ROOM_SIBLINGS, ROOM_REPEAT } Room;

// How well the alias at `fact` would do as a definition of the class `owner`.
static Room room_for(Linker *self, uint32_t fact, uint32_t owner, uint32_t source) {
    Network *network = self->network;
    Class *class = &self->classes[owner];
    const Arm *arm = network->facts[fact].arm;
    while (class->after && network->links.items[class->after].fact < fact) {
        class->before = class->after;
        class->after = self->accepted[class->after].next;
    }
    if (class->crowded || coexists(self, class->before, arm) || coexists(self, class->after, arm))
        return ROOM_NONE;
    if (!coexists(self, class->alias, arm))
        return class->last || class->alias ? ROOM_SIBLINGS : ROOM_INPUT;
    const Link *last = &network->links.items[class->alias];
    bool repeats =
        network_arm(network, class->alias) == arm && network_class(network, last->source) == source;
    return repeats ? ROOM_REPEAT : ROOM_NONE;
}

// Of two variables that fit equally well, the one that appears later is defined.
static void add_alias(Linker *self, uint32_t index, uint32_t left, uint32_t right) {
    Network *network = self->network;
    const Fact *fact = &network->facts[index];
    Room on_left = room_for(self, index, left, right);
    Room on_right = room_for(self, index, right, left);
    bool swap = on_right > on_left || (on_right == on_left && right > left);
    uint32_t link = add_link(network, index, swap ? fact->right : fact->left,
                             swap ? fact->left : fact->right, true);
    network->links.items[link].loose = on_left == ROOM_NONE && on_right == ROOM_NONE;
    self->classes[swap ? right : left].alias = link;
}

// One alias that fits neither way casts doubt on the direction of all that it is connected to.
static void spread_looseness(Network *network, uint32_t first_alias) {
    uint32_t count = network->links.count;
    uint32_t *groups = partition_new(network->arena, network->vertices.count);
    for (uint32_t i = first_alias; i < count; i++) {
        const Link *link = &network->links.items[i];
        partition_join(groups, link->owner, network_class(network, link->source));
        if (link->loose) partition_join(groups, link->owner, 0);
    }
    for (uint32_t i = first_alias; i < count; i++) {
        Link link = network->links.items[i];
        if (partition_find(groups, link.owner) != 0) continue;
        uint32_t reverse = add_link(network, link.fact, link.source, link.variable, true);
        network->links.items[i].loose = network->links.items[reverse].loose = true;
        network->links.items[reverse].reversed = true;
    }
}

void network_link(Network *network) {
    Linker self = {network, arena_new(network->arena, Class, network->vertices.count),
                   arena_new(network->arena, Accepted, network->fact_count + 1)};
    array_reserve(network->arena, &network->links, network->fact_count + 1);
    array_push(network->arena, &network->links, (Link){0});
    add_definitions(&self);
    uint32_t first_alias = network->links.count;
    for (uint32_t i = 0; i < network->fact_count; i++) {
        const Fact *fact = &network->facts[i];
        if (fact->arm == &arm_always || !network_equates_variables(network, fact)) continue;
        uint32_t left = network_class(network, fact->left);
        uint32_t right = network_class(network, fact->right);
        if (left != right) add_alias(&self, i, left, right);
    }
    if (network->links.count > first_alias) spread_looseness(network, first_alias);
}
