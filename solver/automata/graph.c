// Automata as plain graphs.
#include <string.h>

#include "solver/automata/automaton.h"

static uint32_t *filled(Workspace *work, uint32_t count) {
    uint32_t *numbers = arena_grow(&work->scratch, NULL, 0, count * sizeof *numbers);
    return memset(numbers, 0xFF, count * sizeof *numbers);
}

Sources automaton_sources(Workspace *work, const Automaton *self) {
    uint32_t size = automaton_size(self), *states = filled(work, size);
    uint32_t *first = arena_new(&work->scratch, uint32_t, self->states + 2);
    for (uint32_t i = 0; i < size; i++)
        if (self->edges[i].target != NO_STATE) first[self->edges[i].target + 2]++;
    for (uint32_t i = 2; i < self->states + 2; i++) first[i] += first[i - 1];
    for (uint32_t state = 0; state < self->states; state++)
        for (uint32_t i = self->first[state]; i < self->first[state + 1]; i++)
            if (self->edges[i].target != NO_STATE)
                states[first[self->edges[i].target + 1]++] = state;
    return (Sources){first, states};
}

uint32_t *automaton_distances(Workspace *work, const Automaton *self) {
    uint32_t *distance = filled(work, self->states), queued = 0;
    ArenaMark mark = arena_mark(&work->scratch);
    uint32_t *queue = filled(work, self->states);
    Sources sources = automaton_sources(work, self);
    for (uint32_t state = 0; state < self->states; state++)
        for (uint32_t i = self->first[state]; i < self->first[state + 1] && distance[state]; i++) {
            if (self->edges[i].target != NO_STATE) continue;
            distance[state] = 0;
            queue[queued++] = state;
        }
    for (uint32_t at = 0; at < queued; at++)
        for (uint32_t i = sources.first[queue[at]]; i < sources.first[queue[at] + 1]; i++) {
            if (distance[sources.states[i]] != UINT32_MAX) continue;
            distance[sources.states[i]] = distance[queue[at]] + 1;
            queue[queued++] = sources.states[i];
        }
    arena_release(&work->scratch, mark);
    return distance;
}

// Gabow's path-based algorithm.
typedef struct {
    Arena *arena;
    const Automaton *automaton;
    bool silent_only;
    uint32_t *component, *order, *next_edge;
    uint32_t visited;
    Ids path, open, roots;
} Components;

static void enter(Components *self, uint32_t state) {
    self->order[state] = self->visited++;
    self->next_edge[state] = self->automaton->first[state];
    array_push(self->arena, &self->path, state);
    array_push(self->arena, &self->open, state);
    array_push(self->arena, &self->roots, state);
}

static void advance(Components *self) {
    uint32_t state = array_last(&self->path);
    if (self->next_edge[state] == self->automaton->first[state + 1]) {
        self->path.count--;
        if (array_last(&self->roots) != state) return;
        self->roots.count--;
        while (self->component[state] == UINT32_MAX)
            self->component[array_pop(&self->open)] = state;
        return;
    }
    Edge edge = self->automaton->edges[self->next_edge[state]++];
    if (edge.target == NO_STATE || (self->silent_only && edge.low != LETTER_SILENT)) return;
    if (self->order[edge.target] == UINT32_MAX)
        enter(self, edge.target);
    else if (self->component[edge.target] == UINT32_MAX)
        while (self->order[array_last(&self->roots)] > self->order[edge.target])
            self->roots.count--;
}

uint32_t *automaton_components(Workspace *work, const Automaton *self, bool silent_only) {
    Components search = {.arena = &work->scratch,
                         .automaton = self,
                         .silent_only = silent_only,
                         .component = filled(work, self->states),
                         .order = filled(work, self->states),
                         .next_edge = filled(work, self->states)};
    for (uint32_t state = 0; state < self->states; state++) {
        if (search.order[state] == UINT32_MAX) enter(&search, state);
        while (search.path.count) advance(&search);
    }
    return search.component;
}
