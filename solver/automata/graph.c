// Automata as plain graphs.
#include <string.h>

#include "solver/automata/automaton.h"

static uint32_t *filled(Workspace *work, uint32_t count) {
    uint32_t *numbers = arena_grow(&work->scratch, NULL, 0, count * sizeof *numbers);
    return memset(numbers, 0xFF, count * sizeof *numbers);
}

uint32_t *automaton_distances(Workspace *work, const Automaton *self) {
    uint32_t *distance = filled(work, self->states), size = automaton_size(self), queued = 0;
    ArenaMark mark = arena_mark(&work->scratch);
    // For each state, a linked list of the edges that enter it.
    uint32_t *entering = filled(work, self->states), *queue = filled(work, self->states);
    uint32_t *next = filled(work, size), *source = filled(work, size);
    for (uint32_t state = 0; state < self->states; state++)
        for (uint32_t i = self->first[state]; i < self->first[state + 1]; i++) {
            uint32_t target = self->edges[i].target;
            if (target != NO_STATE) {
                source[i] = state;
                next[i] = entering[target];
                entering[target] = i;
            } else if (distance[state] != 0) {
                distance[state] = 0;
                queue[queued++] = state;
            }
        }
    for (uint32_t at = 0; at < queued; at++)
        for (uint32_t i = entering[queue[at]]; i != UINT32_MAX; i = next[i]) {
            if (distance[source[i]] != UINT32_MAX) continue;
            distance[source[i]] = distance[queue[at]] + 1;
            queue[queued++] = source[i];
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
