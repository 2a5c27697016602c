#include "solver/automata/product.h"

#include "solver/automata/builder.h"
#include "solver/automata/lockstep.h"

// With `tagged`, an edge's cost is the index of its edge in `a`, plus one.
static void explore(Builder *builder, const Automaton *a, uint32_t start, const Automaton *b,
                    bool tagged) {
    if (a->states && b->states) builder_state(builder, map_pair(start, 0));
    for (uint64_t key; builder_next(builder, &key);) {
        Edges left = automaton_edges(a, key_high(key)), right = automaton_edges(b, key_low(key));
        for (Lockstep pair = lockstep(left, right); lockstep_next(&pair);) {
            Cost cost = tagged ? (Cost)(pair.a - a->edges) + 1
                               : cost_add(builder->work, pair.a->cost, pair.b->cost);
            if (pair.low == LETTER_END)
                builder_accept(builder, cost);
            else
                builder_edge(builder, pair.low, pair.high,
                             builder_state(builder, map_pair(pair.a->target, pair.b->target)),
                             cost);
        }
        // Under tags, a silent edge must outlive the builder, so it gets another label.
        uint32_t silent = tagged ? LETTER_NOTHING : LETTER_SILENT;
        left = edges_silent(left);
        right = edges_silent(right);
        array_each (edge, &left)
            builder_edge(builder, silent, silent,
                         builder_state(builder, map_pair(edge->target, key_low(key))),
                         tagged ? (Cost)(edge - a->edges) + 1 : edge->cost);
        array_each (edge, &right)
            builder_edge(builder, silent, silent,
                         builder_state(builder, map_pair(key_high(key), edge->target)), edge->cost);
    }
}

const Automaton *automaton_product(Workspace *work, const Automaton *a, const Automaton *b,
                                   uint32_t limit) {
    Builder builder = builder_start(work, limit);
    explore(&builder, a, 0, b, false);
    return builder_finish(&builder);
}

const Automaton *automaton_restrict(Workspace *work, const Automaton *self,
                                    const Automaton *guide) {
    ArenaMark mark = arena_mark(&work->branch);
    Builder builder = builder_start(work, NO_LIMIT);
    explore(&builder, self, 0, guide, true);
    const Automaton *product = builder_finish(&builder);

    builder = builder_start(work, NO_LIMIT);
    uint32_t size = automaton_size(self);
    Edge *hull = arena_new(&work->scratch, Edge, size); // `target` says whether it is used
    for (uint32_t i = 0; i < automaton_size(product); i++) {
        Edge used = product->edges[i], *span = &hull[used.cost - 1];
        if (!span->target || used.low < span->low) span->low = used.low;
        if (!span->target || used.high > span->high) span->high = used.high;
        span->target = true;
    }
    arena_release(&work->branch, mark);
    bool changed = false;
    for (uint32_t state = 0; state < self->states; state++) {
        builder.source = builder_fresh(&builder);
        for (uint32_t i = self->first[state]; i < self->first[state + 1]; i++) {
            Edge edge = self->edges[i], span = edge.low == LETTER_SILENT ? edge : hull[i];
            changed |= !hull[i].target || span.low != edge.low || span.high != edge.high;
            if (hull[i].target) builder_edge(&builder, span.low, span.high, edge.target, edge.cost);
        }
    }
    if (changed) return builder_finish(&builder);
    arena_release(&work->scratch, builder.mark);
    return self;
}

void automaton_coreach(Workspace *work, const Automaton *self, const Automaton *guide,
                       bool *accepting) {
    ArenaMark mark = arena_mark(&work->branch);
    Builder builder = builder_start(work, NO_LIMIT);
    builder_fresh(&builder);
    for (uint32_t state = 0; state < self->states && guide->states; state++)
        builder_edge(&builder, LETTER_NOTHING, LETTER_NOTHING,
                     builder_state(&builder, map_pair(state, 0)), state);
    explore(&builder, self, 0, guide, true);
    const Automaton *product = builder_finish(&builder);
    Edges survivors = product->states ? automaton_edges(product, 0) : (Edges){0};
    array_each (edge, &survivors) accepting[edge->cost] = true;
    arena_release(&work->branch, mark);
}

void automaton_reach(Workspace *work, const Automaton *self, uint32_t start, const Automaton *guide,
                     bool *reached) {
    Builder builder = builder_start(work, NO_LIMIT);
    explore(&builder, self, start, guide, true);
    array_each (key, &builder.keys)
        if (automaton_accepts_at(guide, key_low(*key))) reached[key_high(*key)] = true;
    arena_release(&work->scratch, builder.mark);
}
