#include "solver/automata/shapes.h"

#include "solver/automata/builder.h"

static Edge silent_to(uint32_t target, Cost cost) {
    return (Edge){LETTER_SILENT, LETTER_SILENT, target, cost};
}

const Automaton *automaton_word(Workspace *work, Word word) {
    Builder builder = builder_start(work, NO_LIMIT);
    builder.source = builder_fresh(&builder);
    for (size_t i = 0; i < word.length; i++) {
        builder_edge(&builder, word.letters[i], word.letters[i], builder.source + 1, 0);
        builder.source = builder_fresh(&builder);
    }
    builder_accept(&builder, 0);
    return builder_finish(&builder);
}

const Automaton *automaton_format(Workspace *work, bool sequence, Cost per_unit) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder);
    builder_accept(&builder, 0);
    if (sequence) {
        uint32_t inside = builder_fresh(&builder);
        for (builder.source = start; builder.source <= inside; builder.source++) {
            builder_edge(&builder, 0, LETTER_MAX, inside, 0);
            builder_edge(&builder, LETTER_DAGGER, LETTER_DAGGER, start, per_unit);
        }
    } else {
        builder_edge(&builder, 0, LETTER_MAX, start, per_unit);
    }
    return builder_finish(&builder);
}

const Automaton *automaton_between(Workspace *work, const Automaton *self, uint32_t from,
                                   uint32_t to) {
    Builder builder = builder_start(work, NO_LIMIT);
    builder_state(&builder, from);
    for (uint64_t key; builder_next(&builder, &key);) {
        Edges edges = automaton_edges(self, key_low(key));
        array_each (edge, &edges) {
            if (edge->low != LETTER_END)
                builder_edge(&builder, edge->low, edge->high, builder_state(&builder, edge->target),
                             edge->cost);
            else if (to == NO_STATE)
                builder_accept(&builder, edge->cost);
        }
        if (key == to) builder_accept(&builder, 0);
    }
    return builder_finish(&builder);
}

// Adds the states and edges of `self`. Accepting leads to the state `then`, unless that is
// NO_STATE.
static void append(Builder *builder, const Automaton *self, uint32_t then) {
    uint32_t offset = builder->keys.count;
    for (uint32_t state = 0; state < self->states; state++) {
        builder->source = builder_fresh(builder);
        Edges edges = automaton_edges(self, state);
        array_each (edge, &edges) {
            if (edge->low != LETTER_END)
                builder_edge(builder, edge->low, edge->high, edge->target + offset, edge->cost);
            else
                builder_link(builder, builder->source,
                             then == NO_STATE ? *edge : silent_to(then, edge->cost));
        }
    }
}

const Automaton *automaton_concat(Workspace *work, const Automaton *first,
                                  const Automaton *second) {
    if (!first->states) return first;
    if (!second->states) return second;
    Builder builder = builder_start(work, NO_LIMIT);
    append(&builder, first, first->states);
    append(&builder, second, NO_STATE);
    return builder_finish(&builder);
}

const Automaton *automaton_either(Workspace *work, const Automaton *a, const Automaton *b,
                                  Cost for_b) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder);
    if (a->states) builder_link(&builder, start, silent_to(1, 0));
    if (b->states) builder_link(&builder, start, silent_to(1 + a->states, for_b));
    append(&builder, a, NO_STATE);
    append(&builder, b, NO_STATE);
    return builder_finish(&builder);
}

const Automaton *automaton_star(Workspace *work, const Automaton *body, Cost once, Cost per_round) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t between = builder_fresh(&builder);
    builder_accept(&builder, once);
    if (body->states) builder_link(&builder, between, silent_to(between + 1, per_round));
    append(&builder, body, between);
    return builder_finish(&builder);
}

const Automaton *automaton_reverse(Workspace *work, const Automaton *self) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder);
    for (uint32_t state = 0; state < self->states; state++) {
        uint32_t here = builder.source = builder_fresh(&builder);
        if (state == 0) builder_accept(&builder, 0);
        Edges edges = automaton_edges(self, state);
        array_each (edge, &edges) {
            if (edge->low == LETTER_END)
                builder_link(&builder, start, silent_to(here, edge->cost));
            else
                builder_link(&builder, edge->target + 1,
                             (Edge){edge->low, edge->high, here, edge->cost});
        }
    }
    return builder_finish(&builder);
}

const Automaton *automaton_without_costs(Workspace *work, const Automaton *self) {
    if (!self->costly) return self;
    Builder builder = builder_start(work, NO_LIMIT);
    append(&builder, self, NO_STATE);
    array_each (item, &builder.edges) item->edge.cost = 0;
    return builder_finish(&builder);
}
