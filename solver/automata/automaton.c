#include "solver/automata/automaton.h"

#include <stdlib.h>

enum { INSERTION_SORT_LIMIT = 32 };

bool automaton_accepts_at(const Automaton *self, uint32_t state) {
    for (uint32_t i = self->first[state + 1]; i-- > self->first[state];)
        if (self->edges[i].low <= LETTER_END) return self->edges[i].low == LETTER_END;
    return false;
}

uint32_t automaton_next(const Automaton *self, uint32_t state, uint32_t letter) {
    Edges edges = automaton_edges(self, state);
    array_each (edge, &edges)
        if (edge->low <= letter && letter <= edge->high) return edge->target;
    return NO_STATE;
}

const Automaton *automaton_copy(Arena *arena, const Automaton *self) {
    Automaton *copy = arena_copy(arena, self, sizeof *self);
    if (!self->states) return copy;
    copy->first = arena_copy(arena, self->first, (self->states + 1) * sizeof *self->first);
    copy->edges = arena_copy(arena, self->edges, automaton_size(self) * sizeof *self->edges);
    return copy;
}

static inline int compare_pairs(uint64_t a, uint64_t b, uint64_t then_a, uint64_t then_b) {
    return a != b ? (a > b) - (a < b) : (then_a > then_b) - (then_a < then_b);
}

static inline int by_effect(const void *left, const void *right) {
    const Edge *a = left, *b = right;
    return compare_pairs(map_pair(a->target, a->cost), map_pair(b->target, b->cost), a->low,
                         b->low);
}

static inline int by_label(const void *left, const void *right) {
    const Edge *a = left, *b = right;
    return compare_pairs(map_pair(a->low, a->high), map_pair(b->low, b->high),
                         map_pair(a->target, a->cost), map_pair(b->target, b->cost));
}

static inline void sort(Edge *edges, uint32_t count, int (*compare)(const void *, const void *)) {
    if (count > INSERTION_SORT_LIMIT) {
        qsort(edges, count, sizeof *edges, compare);
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        Edge edge = edges[i];
        uint32_t at = i;
        for (; at > 0 && compare(&edges[at - 1], &edge) > 0; at--) edges[at] = edges[at - 1];
        edges[at] = edge;
    }
}

uint32_t edges_normalise(Edge *edges, uint32_t count) {
    if (count < 2) return count;
    sort(edges, count, by_effect);
    Edge *last = edges;
    for (const Edge *edge = edges + 1; edge < edges + count; edge++) {
        if (edge->target != last->target || edge->cost != last->cost || edge->low > last->high + 1)
            *++last = *edge;
        else if (edge->high > last->high)
            last->high = edge->high;
    }
    count = (uint32_t)(last - edges) + 1;
    sort(edges, count, by_label);
    return count;
}
