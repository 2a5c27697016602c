// Shortest paths to and from each state, with the difference as the length of an edge.
#include "solver/automata/prune.h"

#include "solver/automata/builder.h"

static const int64_t UNREACHED = INT64_MAX / 4, BOTTOMLESS = INT64_MIN / 4;

static int64_t plus(int64_t a, int64_t b) {
    if (a == UNREACHED || b == UNREACHED) return UNREACHED;
    return a == BOTTOMLESS || b == BOTTOMLESS ? BOTTOMLESS : a + b;
}

static int64_t *lengths_of(Workspace *work, const Automaton *self, Difference difference) {
    int64_t *lengths = arena_new(&work->scratch, int64_t, automaton_size(self));
    for (uint32_t i = 0; i < automaton_size(self); i++) {
        Updates updates = cost_updates(work, self->edges[i].cost);
        array_each (update, &updates)
            lengths[i] += update->amount *
                          ((update->reg == difference.plus) - (update->reg == difference.minus));
    }
    return lengths;
}

static uint32_t target_of(const Automaton *self, uint32_t edge) {
    return self->edges[edge].target == NO_STATE ? self->states : self->edges[edge].target;
}

// One more entry stands for acceptance. States are numbered breadth first, so few rounds are
// needed.
static int64_t *shortest(Workspace *work, const Automaton *self, const int64_t *lengths,
                         bool backward) {
    int64_t *least = arena_new(&work->scratch, int64_t, self->states + 1);
    for (uint32_t state = 0; state <= self->states; state++) least[state] = UNREACHED;
    least[backward ? self->states : 0] = 0;
    for (uint32_t round = 0, changes = 1; changes; round++) {
        budget_spend(&work->budget, automaton_size(self));
        changes = 0;
        for (uint32_t k = 0; k < self->states; k++) {
            uint32_t state = backward ? self->states - 1 - k : k;
            for (uint32_t i = self->first[state]; i < self->first[state + 1]; i++) {
                int64_t *to = &least[backward ? state : target_of(self, i)];
                int64_t length = plus(least[backward ? target_of(self, i) : state], lengths[i]);
                if (length >= *to) continue;
                // What still falls after many rounds is taken to be on a negative cycle.
                bool falls_on = round >= work->options.pruning_rounds && *to != UNREACHED;
                *to = falls_on ? BOTTOMLESS : length;
                changes++;
            }
        }
    }
    return least;
}

const Automaton *automaton_prune(Workspace *work, const Automaton *self, Difference difference) {
    Builder builder = builder_start(work, NO_LIMIT);
    const int64_t *lengths = lengths_of(work, self, difference);
    const int64_t *before = shortest(work, self, lengths, false),
                  *after = shortest(work, self, lengths, true);
    for (uint32_t state = 0; state < self->states; state++) {
        builder_fresh(&builder);
        for (uint32_t i = self->first[state]; i < self->first[state + 1]; i++)
            if (plus(plus(before[state], lengths[i]), after[target_of(self, i)]) <= difference.most)
                builder_link(&builder, state, self->edges[i]);
    }
    if (builder.edges.count < automaton_size(self)) return builder_finish(&builder);
    arena_release(&work->scratch, builder.mark);
    return self;
}
