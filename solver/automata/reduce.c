#include "solver/automata/reduce.h"

#include "solver/automata/builder.h"
#include "solver/automata/determinise.h"

// Classes of states, refined by their edges. Only the states that lead to one that has changed its
// class are looked at again, so that a long chain takes linear time.
typedef struct {
    Workspace *work;
    const Automaton *automaton;
    Sources sources;
    uint32_t *class, *size; // of each state, and of each class
    uint32_t classes;
    uint32_t *round_of; // the last round for which each state was made pending
    uint32_t round;
    uint32_t *pending, pending_count;
} Partition;

static Partition partition_new(Workspace *work, const Automaton *automaton) {
    uint32_t states = automaton->states;
    Partition self = {work,
                      automaton,
                      automaton_sources(work, automaton),
                      arena_new(&work->scratch, uint32_t, states),
                      arena_new(&work->scratch, uint32_t, states),
                      1,
                      arena_new(&work->scratch, uint32_t, states),
                      0,
                      arena_new(&work->scratch, uint32_t, states),
                      states};
    self.size[0] = states;
    for (uint32_t state = 0; state < states; state++) self.pending[state] = state;
    return self;
}

// Numbers the pending states' signatures: their edges up to classes, and their own class.
static uint32_t sign(const Partition *self, uint32_t *groups) {
    Arena *scratch = &self->work->scratch;
    Interner signatures = {.arena = scratch};
    Array(Edge) signature = {0};
    for (uint32_t i = 0; i < self->pending_count; i++) {
        Edges edges = automaton_edges(self->automaton, self->pending[i]);
        budget_spend(&self->work->budget, edges.count);
        signature.count = 0;
        array_each (edge, &edges) {
            array_push(scratch, &signature, *edge);
            if (edge->target != NO_STATE) array_last(&signature).target = self->class[edge->target];
        }
        signature.count = edges_normalise(signature.items, signature.count);
        array_push(scratch, &signature, (Edge){.target = self->class[self->pending[i]]});
        groups[i] = interner_add(&signatures, signature.items, signature.count * sizeof(Edge));
    }
    return signatures.keys.count;
}

typedef struct {
    uint32_t size, class;
} Group;

// Each group becomes a class. If a class has no other states, its largest group keeps its number.
static void renumber(Partition *self, Group *groups, uint32_t count) {
    Map heirs = {.arena = &self->work->scratch};
    for (Group *group = groups; group < groups + count; group++) {
        self->size[group->class] -= group->size;
        MapValue *heir = map_slot(&heirs, group->class);
        if (!heir->pointer || ((Group *)heir->pointer)->size < group->size) heir->pointer = group;
    }
    for (Group *group = groups; group < groups + count; group++) {
        if (self->size[group->class] || map_get(&heirs, group->class) != group)
            group->class = self->classes++;
        self->size[group->class] = group->size;
    }
}

static void refine(Partition *self) {
    Arena *scratch = &self->work->scratch;
    ArenaMark mark = arena_mark(scratch);
    uint32_t count = self->pending_count,
             *states = arena_copy(scratch, self->pending, count * sizeof *states);
    uint32_t *group_of = arena_new(scratch, uint32_t, count), group_count = sign(self, group_of);
    Group *groups = arena_new(scratch, Group, group_count);
    for (uint32_t i = 0; i < count; i++)
        groups[group_of[i]] = (Group){groups[group_of[i]].size + 1, self->class[states[i]]};
    renumber(self, groups, group_count);
    self->round++;
    self->pending_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t state = states[i];
        if (self->class[state] == groups[group_of[i]].class) continue;
        self->class[state] = groups[group_of[i]].class;
        for (uint32_t k = self->sources.first[state]; k < self->sources.first[state + 1]; k++) {
            uint32_t source = self->sources.states[k];
            if (self->round_of[source] != self->round)
                self->pending[self->pending_count++] = source;
            self->round_of[source] = self->round;
        }
    }
    arena_release(scratch, mark);
}

// With `exact`, the states of a class have the same edges, and one of them is enough.
static const Automaton *quotient(Builder *builder, const Automaton *self, const uint32_t *class,
                                 bool exact) {
    uint32_t *number = arena_new(&builder->work->scratch, uint32_t, self->states); // plus one
    bool *done = arena_new(&builder->work->scratch, bool, self->states);
    for (uint32_t state = 0; state < self->states; state++)
        if (!number[class[state]]) number[class[state]] = builder_fresh(builder) + 1;
    for (uint32_t state = 0; state < self->states; state++) {
        if (done[class[state]]) continue;
        done[class[state]] = exact;
        builder->source = number[class[state]] - 1;
        Edges edges = automaton_edges(self, state);
        array_each (edge, &edges)
            builder_edge(builder, edge->low, edge->high,
                         edge->target == NO_STATE ? NO_STATE : number[class[edge->target]] - 1,
                         edge->cost);
    }
    return builder_finish(builder);
}

const Automaton *automaton_merge(Workspace *work, const Automaton *self) {
    if (self->states < 2) return self;
    Builder builder = builder_start(work, NO_LIMIT);
    Partition partition = partition_new(work, self);
    while (partition.pending_count && partition.classes < self->states) refine(&partition);
    if (partition.classes < self->states) return quotient(&builder, self, partition.class, true);
    arena_release(&work->scratch, builder.mark);
    return self;
}

const Automaton *automaton_widen(Workspace *work, const Automaton *self, uint32_t limit) {
    Builder builder = builder_start(work, NO_LIMIT);
    Partition partition = partition_new(work, self);
    const uint32_t *class = NULL;
    for (uint32_t round = 0;
         round <= work->options.widening_rounds && (!class || partition.classes <= limit);
         round++) {
        class = arena_copy(&work->scratch, partition.class, self->states * sizeof *class);
        refine(&partition);
    }
    return quotient(&builder, self, class, false);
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
    const Automaton *other = automaton_determinise(
        work, self, work->options.subset_factor * self->states + work->options.subset_slack);
    if (!other) return self;
    other = automaton_merge(work, other);
    return other->states <= self->states + self->states / 4 ? other : self;
}
