// Builds an automaton in `scratch`. Most constructions name states by keys and explore them:
//
//     Builder builder = builder_start(work, limit);
//     builder_state(&builder, initial_key);
//     for (uint64_t key; builder_next(&builder, &key);)
//         builder_edge(&builder, low, high, builder_state(&builder, next_key), cost);
//     return builder_finish(&builder);
#pragma once

#include "solver/automata/automaton.h"

typedef struct {
    uint32_t source;
    Edge edge;
} SourcedEdge;

typedef struct {
    Workspace *work;
    ArenaMark mark;
    uint32_t limit; // on states
    Map numbers;
    Array(uint64_t) keys;
    uint32_t explored;
    uint32_t source; // of the edges that builder_edge and builder_accept add
    Array(SourcedEdge) edges;
} Builder;

Builder builder_start(Workspace *work, uint32_t limit);
uint32_t builder_state(Builder *self, uint64_t key);
uint32_t builder_fresh(Builder *self); // a state with no key, which builder_next skips
bool builder_next(Builder *self, uint64_t *key);

void builder_link(Builder *self, uint32_t source, Edge edge);
void builder_edge(Builder *self, uint32_t low, uint32_t high, uint32_t target, Cost cost);
void builder_accept(Builder *self, Cost cost);

// The states and edges as they stand, in `scratch`: neither trimmed nor sorted.
Automaton builder_graph(const Builder *self);

// Trims, removes silent edges, and releases `scratch` to where it was at the start.
// NULL if the limit was passed.
const Automaton *builder_finish(Builder *self);

static inline uint32_t key_high(uint64_t key) {
    return (uint32_t)(key >> 32);
}

static inline uint32_t key_low(uint64_t key) {
    return (uint32_t)key;
}
