// Cost-enriched automata with interval labels, as flat immutable arrays.
//
// State 0 is the initial one. A run accepts by taking an edge labelled LETTER_END, so accepting
// can have a cost too. Every state lies on an accepting run; the empty language has no states.
// Operations allocate their results in the workspace's `branch` arena.
#pragma once

#include "solver/automata/cost.h"

enum {
    LETTER_HOLE = LETTER_DAGGER + 1, // stands where a symbolic replacement goes
    LETTER_END = LETTER_HOLE + 2,
    LETTER_NOTHING = LETTER_END + 2, // a transducer's step that reads nothing
    // Reads nothing. The builder removes such edges, except from cycles that have a cost.
    LETTER_SILENT = LETTER_NOTHING + 2,
    LETTER_UNUSED = LETTER_SILENT + 2, // this and all above have no meaning here
};

#define NO_STATE UINT32_MAX // the target of LETTER_END
#define NO_LIMIT UINT32_MAX

typedef struct {
    uint32_t low, high, target;
    Cost cost;
} Edge;

typedef struct {
    Edge *items;
    uint32_t count;
} Edges;

typedef struct {
    uint32_t states;
    const uint32_t *first; // where each state's edges start, and then where all end
    Edge *edges;           // for each state, by rising `low`
    bool costly;
} Automaton;

static inline Edges automaton_edges(const Automaton *self, uint32_t state) {
    return (Edges){self->edges + self->first[state], self->first[state + 1] - self->first[state]};
}

static inline uint32_t automaton_size(const Automaton *self) {
    return self->states ? self->first[self->states] : 0;
}

bool automaton_accepts_at(const Automaton *self, uint32_t state);
// By the first edge that has the letter, or NO_STATE.
uint32_t automaton_next(const Automaton *self, uint32_t state, uint32_t letter);
const Automaton *automaton_copy(Arena *arena, const Automaton *self);

// Sorts by label, after joining the overlapping and adjacent labels of equal target and cost.
uint32_t edges_normalise(Edge *edges, uint32_t count);

// For each state, the sources of the edges that enter it, in `scratch`.
typedef struct {
    const uint32_t *first, *states;
} Sources;

Sources automaton_sources(Workspace *work, const Automaton *self);

// The number of each state's strongly connected component, in `scratch`.
uint32_t *automaton_components(Workspace *work, const Automaton *self, bool silent_only);
// How many edges each state is from acceptance (UINT32_MAX: it never accepts), in `scratch`.
uint32_t *automaton_distances(Workspace *work, const Automaton *self);
