#include "solver/automata/reduce.h"

#include "solver/automata/builder.h"
#include "solver/automata/determinise.h"

enum { SUBSET_FACTOR = 3, SUBSET_SLACK = 32, WIDENING_ROUNDS = 3 };

// Splits the classes by their states' edges, and returns how many there are then.
static uint32_t refine(Workspace *work, const Automaton *self, const uint32_t *class,
                       uint32_t *next) {
    ArenaMark mark = arena_mark(&work->scratch);
    Interner signatures = {.arena = &work->scratch};
    Array(Edge) signature = {0};
    for (uint32_t state = 0; state < self->states; state++) {
        Edges edges = automaton_edges(self, state);
        budget_spend(&work->budget, edges.count);
        signature.count = 0;
        array_each (edge, &edges) {
            array_push(&work->scratch, &signature, *edge);
            if (edge->target != NO_STATE) array_last(&signature).target = class[edge->target];
        }
        signature.count = edges_normalise(signature.items, signature.count);
        array_push(&work->scratch, &signature, (Edge){.target = class[state]});
        next[state] = interner_add(&signatures, signature.items, signature.count * sizeof(Edge));
    }
    arena_release(&work->scratch, mark);
    return signatures.keys.count;
}

// Classes are numbered in the order of their first states, so that of the initial one is 0.
static const Automaton *quotient(Builder *builder, const Automaton *self, const uint32_t *class,
                                 uint32_t classes) {
    while (builder->keys.count < classes) builder_fresh(builder);
    for (uint32_t state = 0; state < self->states; state++) {
        builder->source = class[state];
        Edges edges = automaton_edges(self, state);
        array_each (edge, &edges)
            builder_edge(builder, edge->low, edge->high,
                         edge->target == NO_STATE ? NO_STATE : class[edge->target], edge -> cost);
    }
    return builder_finish(builder);
}

const Automaton *automaton_merge(Workspace *work, const Automaton *self) {
    if (self->states < 2) return self;
    Builder builder = builder_start(work, NO_LIMIT);
    // Starting from the distance to acceptance tells the states of a long chain apart at once.
    uint32_t *class = automaton_distances(work, self);
    uint32_t *next = arena_new(&work->scratch, uint32_t, self->states);
    uint32_t classes = 0, before = 0;
    for (uint32_t state = 0; state < self->states; state++)
        if (class[state] >= classes) classes = class[state] + 1;
    while (classes != before && classes < self->states) {
        before = classes;
        classes = refine(work, self, class, next);
        uint32_t *old = class;
        class = next;
        next = old;
    }
    if (classes == self->states) {
        arena_release(&work->scratch, builder.mark);
        return self;
    }
    return quotient(&builder, self, class, classes);
}

const Automaton *automaton_widen(Workspace *work, const Automaton *self, uint32_t limit) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t *class = arena_new(&work->scratch, uint32_t, self->states), classes = 1;
    for (int round = 0; round < WIDENING_ROUNDS; round++) {
        uint32_t *next = arena_new(&work->scratch, uint32_t, self->states);
        uint32_t count = refine(work, self, class, next);
        if (count > limit) break;
        class = next;
        classes = count;
    }
    return quotient(&builder, self, class, classes);
}

static bool is_deterministic(const Automaton *self) {
    for (uint32_t state = 0; state < self->states; state++)
        for (uint32_t i = self->first[state] + 1; i < self->first[state + 1]; i++)
            if (self->edges[i].low <= self->edges[i - 1].high) return false;
    return true;
}

const Automaton *automaton_reduce(Workspace *work, const Automaton *self) {
    self = automaton_merge(work, self);
    if (is_deterministic(self)) return self;
    const Automaton *other =
        automaton_determinise(work, self, SUBSET_FACTOR * self->states + SUBSET_SLACK);
    if (!other) return self;
    other = automaton_merge(work, other);
    return other->states <= self->states + self->states / 4 ? other : self;
}
