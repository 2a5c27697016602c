#include "solver/automata/determinise.h"

#include "solver/automata/builder.h"

void sweep_restart(Sweep *self, Edges edges) {
    self->rest = edges;
    self->open.count = 0;
}

Sweep sweep_start(Arena *arena, Edges edges) {
    return (Sweep){.arena = arena, .rest = edges};
}

bool sweep_next(Sweep *self) {
    uint32_t kept = 0;
    array_each (edge, &self->open)
        if (edge->high > self->high) self->open.items[kept++] = *edge;
    self->open.count = kept;
    if (!kept && !self->rest.count) return false;
    self->low = kept ? self->high + 1 : self->rest.items->low;
    for (; self->rest.count && self->rest.items->low == self->low; self->rest.count--)
        array_push(self->arena, &self->open, *self->rest.items++);
    self->high = self->rest.count ? self->rest.items->low - 1 : UINT32_MAX;
    self->targets.count = 0;
    array_each (edge, &self->open) {
        if (edge->high < self->high) self->high = edge->high;
        array_push(self->arena, &self->targets, edge->target);
    }
    ids_normalise(&self->targets);
    return true;
}

typedef struct {
    Builder builder;
    Interner subsets;
    Sweep sweep;
    Array(Edge) all, chosen;
} Subsets;

// Takes the edges that have the cost of the first one out of `all`.
static void add_one_cost(Subsets *self) {
    Cost cost = self->all.items[0].cost;
    uint32_t kept = 0;
    self->chosen.count = 0;
    array_each (edge, &self->all) {
        if (edge->cost == cost)
            array_push(self->subsets.arena, &self->chosen, *edge);
        else
            self->all.items[kept++] = *edge;
    }
    self->all.count = kept;
    Sweep *sweep = &self->sweep;
    for (sweep_restart(sweep, (Edges){self->chosen.items, self->chosen.count});
         sweep_next(sweep);) {
        budget_spend(&self->builder.work->budget, sweep->open.count);
        if (sweep->low == LETTER_END) {
            builder_accept(&self->builder, cost);
            continue;
        }
        uint32_t subset = interner_add_ids(&self->subsets, &sweep->targets);
        builder_edge(&self->builder, sweep->low, sweep->high, builder_state(&self->builder, subset),
                     cost);
    }
}

const Automaton *automaton_determinise(Workspace *work, const Automaton *self, uint32_t limit) {
    if (!self->states) return self;
    Subsets subsets = {.builder = builder_start(work, limit),
                       .subsets = {.arena = &work->scratch},
                       .sweep = {.arena = &work->scratch}};
    Ids initial = {(uint32_t[]){0}, 1, 0};
    builder_state(&subsets.builder, interner_add_ids(&subsets.subsets, &initial));
    for (uint64_t key; builder_next(&subsets.builder, &key);) {
        Ids members = interner_ids(&subsets.subsets, key_low(key));
        array_each (member, &members) {
            Edges edges = automaton_edges(self, *member);
            array_each (edge, &edges) array_push(&work->scratch, &subsets.all, *edge);
        }
        budget_spend(&work->budget, subsets.all.count);
        subsets.all.count = edges_normalise(subsets.all.items, subsets.all.count);
        while (subsets.all.count) add_one_cost(&subsets);
    }
    return builder_finish(&subsets.builder);
}

const Automaton *automaton_complement(Workspace *work, const Automaton *self,
                                      uint32_t last_letter) {
    self = automaton_determinise(work, self, NO_LIMIT);
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t sink = self->states;
    for (uint32_t state = 0; state <= sink; state++) {
        builder.source = builder_fresh(&builder);
        Edges edges = state == sink ? (Edges){0} : automaton_edges(self, state);
        uint32_t next = 0;
        array_each (edge, &edges) {
            if (edge->low == LETTER_END) continue;
            if (edge->low > next) builder_edge(&builder, next, edge->low - 1, sink, 0);
            builder_link(&builder, state, *edge);
            next = edge->high + 1;
        }
        if (next <= last_letter) builder_edge(&builder, next, last_letter, sink, 0);
        if (state == sink || !automaton_accepts_at(self, state)) builder_accept(&builder, 0);
    }
    return builder_finish(&builder);
}
