#include "solver/automata/builder.h"

#define NO_KEY UINT64_MAX

Builder builder_start(Workspace *work, uint32_t limit) {
    return (Builder){.work = work,
                     .mark = arena_mark(&work->scratch),
                     .limit = limit,
                     .numbers = {.arena = &work->scratch}};
}

static uint32_t add_state(Builder *self, uint64_t key) {
    array_push(&self->work->scratch, &self->keys, key);
    self->work->counters[COUNTER_STATES]++;
    return self->keys.count - 1;
}

uint32_t builder_state(Builder *self, uint64_t key) {
    MapValue *slot = map_slot(&self->numbers, key);
    if (!slot->number) slot->number = add_state(self, key) + 1;
    return (uint32_t)slot->number - 1;
}

uint32_t builder_fresh(Builder *self) {
    return add_state(self, NO_KEY);
}

bool builder_next(Builder *self, uint64_t *key) {
    while (self->explored < self->keys.count && self->keys.count <= self->limit) {
        self->source = self->explored++;
        *key = self->keys.items[self->source];
        if (*key != NO_KEY) return true;
    }
    return false;
}

void builder_link(Builder *self, uint32_t source, Edge edge) {
    budget_spend(&self->work->budget, 1);
    array_push(&self->work->scratch, &self->edges, (SourcedEdge){source, edge});
}

void builder_edge(Builder *self, uint32_t low, uint32_t high, uint32_t target, Cost cost) {
    builder_link(self, self->source, (Edge){low, high, target, cost});
}

void builder_accept(Builder *self, Cost cost) {
    builder_edge(self, LETTER_END, LETTER_END, NO_STATE, cost);
}

Automaton builder_graph(const Builder *self) {
    Arena *scratch = &self->work->scratch;
    uint32_t states = self->keys.count;
    uint32_t *first = arena_new(scratch, uint32_t, states + 2);
    Edge *edges = arena_grow(scratch, NULL, 0, self->edges.count * sizeof *edges);
    array_each (item, &self->edges) first[item->source + 2]++;
    for (uint32_t i = 2; i < states + 2; i++) first[i] += first[i - 1];
    array_each (item, &self->edges) edges[first[item->source + 1]++] = item->edge;
    return (Automaton){.states = states, .first = first, .edges = edges};
}

// Also numbers the states breadth first, and normalises their edges.
static Automaton trim(Workspace *work, const Automaton *raw, bool *has_silent) {
    const uint32_t *distance = automaton_distances(work, raw);
    if (!raw->states || distance[0] == UINT32_MAX) return (Automaton){0};
    uint32_t *number = arena_new(&work->scratch, uint32_t, raw->states); // plus one
    uint32_t *order = arena_new(&work->scratch, uint32_t, raw->states);
    uint32_t *first = arena_new(&work->scratch, uint32_t, raw->states + 1);
    Automaton result = {.states = 1, .first = first};
    result.edges = arena_grow(&work->scratch, NULL, 0, automaton_size(raw) * sizeof(Edge));
    number[0] = 1;
    for (uint32_t state = 0; state < result.states; state++) {
        Edges edges = automaton_edges(raw, order[state]);
        Edge *kept = result.edges + first[state];
        uint32_t count = 0;
        array_each (edge, &edges) {
            uint32_t target = edge->target;
            if (target != NO_STATE && distance[target] == UINT32_MAX) continue;
            if (target != NO_STATE && !number[target]) {
                order[result.states] = target;
                number[target] = ++result.states;
            }
            kept[count] = *edge;
            kept[count++].target = target == NO_STATE ? target : number[target] - 1;
            result.costly |= edge->cost != 0;
            *has_silent |= edge->low == LETTER_SILENT;
        }
        first[state + 1] = first[state] + edges_normalise(kept, count);
    }
    return result;
}

// Gives each state its component under silent edges if a cycle there has a cost, else NO_STATE.
static uint32_t *costly_cycles(Workspace *work, const Automaton *self) {
    uint32_t *component = automaton_components(work, self, true);
    bool *costly = arena_new(&work->scratch, bool, self->states);
    for (uint32_t state = 0; state < self->states; state++) {
        Edges edges = automaton_edges(self, state);
        array_each (edge, &edges)
            if (edge->low == LETTER_SILENT && edge->cost &&
                component[edge->target] == component[state])
                costly[component[state]] = true;
    }
    for (uint32_t state = 0; state < self->states; state++)
        if (!costly[component[state]]) component[state] = NO_STATE;
    return component;
}

typedef struct {
    Builder builder;
    const Automaton *automaton;
    const uint32_t *cycle;
    Array(uint64_t) pending; // of states and the costs of reaching them
    uint32_t *seen_free;     // the last source, plus one, that reached the state at no cost
    Map seen;                // likewise, by state and cost
} Closure;

static void reach(Closure *self, uint32_t state, Cost cost) {
    uint32_t stamp = self->builder.source + 1;
    budget_spend(&self->builder.work->budget, 1);
    if (cost) {
        MapValue *slot = map_slot(&self->seen, map_pair(state, cost));
        if (slot->number == stamp) return;
        slot->number = stamp;
    } else {
        if (self->seen_free[state] == stamp) return;
        self->seen_free[state] = stamp;
    }
    array_push(&self->builder.work->scratch, &self->pending, map_pair(state, cost));
}

static void add_closure(Closure *self, uint32_t start) {
    Builder *builder = &self->builder;
    for (reach(self, start, 0); self->pending.count;) {
        uint64_t reached = array_pop(&self->pending);
        uint32_t state = key_high(reached), cycle = self->cycle ? self->cycle[state] : NO_STATE;
        Edges edges = automaton_edges(self->automaton, state);
        array_each (edge, &edges) {
            Cost cost = cost_add(builder->work, key_low(reached), edge->cost);
            if (edge->low == LETTER_END)
                builder_accept(builder, cost);
            else if (edge->low != LETTER_SILENT ||
                     (cycle != NO_STATE && cycle == self->cycle[edge->target]))
                builder_edge(builder, edge->low, edge->high, builder_state(builder, edge->target),
                             cost);
            else
                reach(self, edge->target, cost);
        }
    }
}

static Automaton remove_silent(Workspace *work, const Automaton *self) {
    Closure closure = {.builder = builder_start(work, NO_LIMIT),
                       .automaton = self,
                       .cycle = self->costly ? costly_cycles(work, self) : NULL,
                       .seen_free = arena_new(&work->scratch, uint32_t, self->states),
                       .seen = {.arena = &work->scratch}};
    builder_state(&closure.builder, 0);
    for (uint64_t key; builder_next(&closure.builder, &key);) add_closure(&closure, key_low(key));
    Automaton raw = builder_graph(&closure.builder);
    return trim(work, &raw, &(bool){false});
}

const Automaton *builder_finish(Builder *self) {
    const Automaton *result = NULL;
    if (self->keys.count <= self->limit) {
        bool has_silent = false;
        Automaton raw = builder_graph(self), trimmed = trim(self->work, &raw, &has_silent);
        if (has_silent) trimmed = remove_silent(self->work, &trimmed);
        result = automaton_copy(&self->work->branch, &trimmed);
    }
    arena_release(&self->work->scratch, self->mark);
    return result;
}
