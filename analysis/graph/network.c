#include "analysis/graph/network.h"

#include "analysis/graph/partition.h"
#include "analysis/term/walk.h"

enum { SEARCH_ALLOWANCE = 1 << 18, SEARCH_STEPS_PER_VERTEX = 16 };

// When `from` is ground, `to` waits for one source less.
typedef struct {
    uint32_t to, next;
    uint32_t fact; // the equality, if `to` is a variable
} Use;

typedef struct {
    Network *network;
    uint32_t *first; // by vertex
    Array(Use) uses;
    Ids ground; // whose uses have not been told yet
} Grounding;

uint32_t network_vertex(const Network *self, const Term *term) {
    const Ids *table = &self->store->vertex_of;
    uint32_t vertex = term->id < table->count ? table->items[term->id] : 0;
    return vertex < self->vertices.count && self->vertices.items[vertex].term == term ? vertex : 0;
}

bool network_is_ground(const Network *self, const Term *term) {
    if (!term_has_variable(term)) return true;
    uint32_t vertex = network_vertex(self, term);
    return vertex && self->vertices.items[vertex].waiting == 0;
}

bool network_is_open(const Network *self, const Term *term) {
    return self ? !network_is_ground(self, term) : term_has_variable(term);
}

static uint32_t visible_args(const Term *term) {
    return term_is_binder(term) ? 0 : term->count;
}

const Term *network_culprit(const Network *self, const Term *term) {
    for (uint32_t i = 0; i < visible_args(term);) {
        if (network_is_ground(self, term->args[i])) {
            i++;
        } else {
            term = term->args[i];
            i = 0;
        }
    }
    return term;
}

uint32_t network_class(Network *self, const Term *term) {
    return partition_find(self->leaders, network_vertex(self, term));
}

static const Term *shape_of(Network *self, const Term *term) {
    bool seeded = self->shapes.count > 0;
    for (uint32_t i = 1; i < self->vertices.count && !seeded; i++) {
        const Term *leader = self->vertices.items[partition_find(self->leaders, i)].term;
        const Term *member = self->vertices.items[i].term;
        if (member != leader) map_put(&self->shapes, member->id, leader);
    }
    return term_substitute(self->store->expander.store, self->arena, term, &self->shapes);
}

bool network_same_definition(Network *self, const Link *a, const Link *b) {
    if (a->term == b->term) return true;
    if (!self->merged || a->term->op != b->term->op) return false;
    return shape_of(self, a->term) == shape_of(self, b->term);
}

static bool is_missing(const Network *self, const Term *term) {
    return term_has_variable(term) && !network_vertex(self, term);
}

// Whether it takes more than ground arguments to make the term ground.
static bool is_free(const Term *term) {
    if (term->op != OP_APPLY) return term_is_binder(term);
    SymbolKind kind = term->symbol->kind;
    return kind == SYMBOL_DECLARED || kind == SYMBOL_BOUND ||
           (kind == SYMBOL_RECURSIVE && term->count == 0);
}

static void add_vertices(Network *self, Terms *stack, const Term *root, uint32_t fact) {
    if (!is_missing(self, root)) return;
    table_cover(&self->store->vertex_of, root->id);
    array_push(self->arena, stack, root);
    while (stack->count) {
        const Term *term = array_last(stack);
        if (network_vertex(self, term)) {
            stack->count--;
            continue;
        }
        uint32_t height = stack->count, waiting = is_free(term);
        for (uint32_t i = visible_args(term); i-- > 0;) {
            waiting += term_has_variable(term->args[i]);
            if (is_missing(self, term->args[i])) array_push(self->arena, stack, term->args[i]);
        }
        if (stack->count > height) continue;
        self->store->vertex_of.items[term->id] = self->vertices.count;
        array_push(self->arena, &self->vertices, (Vertex){term, fact, .waiting = waiting});
    }
}

static void notify(Grounding *self, Use use) {
    Vertex *vertex = &self->network->vertices.items[use.to];
    if (!vertex->waiting || --vertex->waiting) return;
    vertex->binding = use.fact;
    array_push(self->network->arena, &self->ground, use.to);
}

static void add_use(Grounding *self, const Term *from, Use use) {
    uint32_t *first = &self->first[network_vertex(self->network, from)];
    use.next = *first;
    array_push(self->network->arena, &self->uses, use);
    *first = self->uses.count;
}

// Calls `action` for each variable that is asserted equal to a term.
static void each_binding(Grounding *self, void (*action)(Grounding *, const Term *, Use)) {
    const Network *network = self->network;
    for (uint32_t i = 0; i < network->fact_count; i++) {
        const Fact *fact = &network->facts[i];
        if (fact->kind != FACT_EQUAL || fact->arm != &arm_always) continue;
        if (term_is_variable(fact->left))
            action(self, fact->right, (Use){network_vertex(network, fact->left), .fact = i});
        if (term_is_variable(fact->right))
            action(self, fact->left, (Use){network_vertex(network, fact->right), .fact = i});
    }
}

static void bind_if_constant(Grounding *self, const Term *term, Use use) {
    if (!term_has_variable(term)) notify(self, use);
}

static void propagate_ground(Network *network) {
    Grounding self = {.network = network};
    for (uint32_t i = 1; i < network->vertices.count; i++)
        if (!network->vertices.items[i].waiting) array_push(network->arena, &self.ground, i);
    each_binding(&self, bind_if_constant);
    if (!self.ground.count) return;

    self.first = arena_new(network->arena, uint32_t, network->vertices.count);
    each_binding(&self, add_use);
    for (uint32_t i = 1; i < network->vertices.count; i++) {
        const Term *term = network->vertices.items[i].term;
        for (uint32_t k = 0; k < visible_args(term); k++)
            if (term_has_variable(term->args[k])) add_use(&self, term->args[k], (Use){.to = i});
    }
    while (self.ground.count) {
        uint32_t vertex = array_pop(&self.ground);
        for (uint32_t use = self.first[vertex]; use; use = self.uses.items[use - 1].next)
            notify(&self, self.uses.items[use - 1]);
    }
}

bool network_relates(const Network *self, const Fact *fact) {
    return fact->kind != FACT_OPERANDS && term_is_text(fact->left) &&
           !network_is_ground(self, fact->left) &&
           (fact->kind == FACT_TRANSDUCER || !network_is_ground(self, fact->right));
}

bool network_equates_variables(const Network *self, const Fact *fact) {
    return fact_equates_variables(fact) && network_relates(self, fact);
}

static void merge_variables(Network *self) {
    self->leaders = partition_new(self->arena, self->vertices.count);
    for (const Fact *fact = self->facts; fact < self->facts + self->fact_count; fact++) {
        if (fact->arm != &arm_always || !network_equates_variables(self, fact)) continue;
        partition_join(self->leaders, network_vertex(self, fact->left),
                       network_vertex(self, fact->right));
        self->merged = true;
    }
}

Network network_new(Arena *arena, FactStore *store, const Fact *facts, uint32_t count) {
    Network self = {arena, store, facts, count, .shapes = {.arena = arena}};
    Terms stack = {0};
    array_push(arena, &self.vertices, (Vertex){.waiting = 1});
    for (uint32_t i = 0; i < count; i++) {
        add_vertices(&self, &stack, facts[i].right, i);
        add_vertices(&self, &stack, facts[i].left, i);
    }
    self.allowance = SEARCH_ALLOWANCE + (size_t)SEARCH_STEPS_PER_VERTEX * self.vertices.count;
    propagate_ground(&self);
    merge_variables(&self);
    network_link(&self);
    network_connect(&self);
    return self;
}
