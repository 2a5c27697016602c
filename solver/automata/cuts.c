// Concatenation, write and replace. A concatenation's cut is the state of the output's run at the
// seam. A fill's cut is the pair of states `from` and `to` at which the run enters and leaves the
// second operand; before those comes the case of no hole.
#include "solver/automata/cuts.h"

#include "solver/automata/builder.h"
#include "solver/automata/product.h"
#include "solver/automata/shapes.h"

static Cuts cuts_new(Workspace *work, const Automaton *outputs, const Automaton *before,
                     const Automaton *after) {
    Cuts self = {.work = work,
                 .outputs = outputs,
                 .enters = arena_new(&work->branch, bool, outputs->states),
                 .leaves = arena_new(&work->branch, bool, outputs->states)};
    automaton_reach(work, outputs, 0, before, self.enters);
    automaton_coreach(work, outputs, after, self.leaves);
    return self;
}

Cuts cuts_of_concat(Workspace *work, const Automaton *outputs, const Automaton *first,
                    const Automaton *second) {
    return cuts_new(work, outputs, first, second);
}

static bool has_hole(const Edge *edge) {
    return edge->low <= LETTER_HOLE && edge->high >= LETTER_HOLE;
}

// Adds the states and edges of `self` but for its holes, and for its ends unless `accepts`.
static void add_without_holes(Builder *builder, const Automaton *self, bool accepts) {
    uint32_t offset = builder->keys.count;
    for (uint32_t state = 0; state < self->states; state++) {
        builder->source = builder_fresh(builder);
        Edges edges = automaton_edges(self, state);
        array_each (edge, &edges) {
            if (edge->low == LETTER_END && accepts) builder_accept(builder, 0);
            if (edge->low < LETTER_HOLE)
                builder_edge(builder, edge->low, edge->high - has_hole(edge), edge->target + offset,
                             0);
        }
    }
}

// Adds a silent edge to `before` from where each hole starts, and one from `after` to where it
// ends.
static void link_holes(Builder *builder, const Automaton *self, uint32_t offset, uint32_t before,
                       uint32_t after) {
    for (uint32_t state = 0; state < self->states; state++) {
        Edges edges = automaton_edges(self, state);
        array_each (edge, &edges) {
            if (!has_hole(edge)) continue;
            builder_link(builder, state + offset, (Edge){LETTER_SILENT, LETTER_SILENT, before, 0});
            builder_link(builder, after,
                         (Edge){LETTER_SILENT, LETTER_SILENT, edge->target + offset, 0});
        }
    }
}

static const Automaton *before_hole(Workspace *work, const Automaton *self) {
    Builder builder = builder_start(work, NO_LIMIT);
    add_without_holes(&builder, self, false);
    builder.source = builder_fresh(&builder);
    builder_accept(&builder, 0);
    link_holes(&builder, self, 0, builder.source, builder_fresh(&builder));
    return builder_finish(&builder);
}

static const Automaton *after_hole(Workspace *work, const Automaton *self) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder);
    add_without_holes(&builder, self, true);
    link_holes(&builder, self, 1, builder_fresh(&builder), start);
    return builder_finish(&builder);
}

const Automaton *fill_image(Workspace *work, const Automaton *first, const Automaton *second) {
    Builder builder = builder_start(work, NO_LIMIT);
    add_without_holes(&builder, first, true);
    uint32_t offset = builder.keys.count;
    add_without_holes(&builder, second, false);
    uint32_t end = builder_fresh(&builder);
    for (uint32_t state = 0; state < second->states; state++)
        if (automaton_accepts_at(second, state))
            builder_link(&builder, offset + state, (Edge){LETTER_SILENT, LETTER_SILENT, end, 0});
    if (second->states) link_holes(&builder, first, 0, offset, end);
    return builder_finish(&builder);
}

Cuts cuts_of_fill(Workspace *work, const Automaton *outputs, const Automaton *first,
                  const Automaton *second) {
    Cuts self = cuts_new(work, outputs, before_hole(work, first), after_hole(work, first));
    self.second = second;
    self.reached = arena_new(&work->branch, bool, outputs->states);
    return self;
}

static bool next_of_fill(Cuts *self, Cut *cut) {
    const Automaton *outputs = self->outputs;
    Workspace *work = self->work;
    for (; self->from < outputs->states; self->from++, self->to = 0) {
        if (!self->enters[self->from]) continue;
        if (self->to == 0) {
            for (uint32_t state = 0; state < outputs->states; state++) self->reached[state] = false;
            automaton_reach(work, outputs, self->from, self->second, self->reached);
        }
        for (; self->to < outputs->states; self->to++) {
            uint32_t to = self->to;
            if (!self->reached[to] || !self->leaves[to]) continue;
            const Automaton *hole = automaton_word(work, (Word){(uint32_t[]){LETTER_HOLE}, 1});
            cut->first = automaton_concat(
                work, automaton_concat(work, automaton_between(work, outputs, 0, self->from), hole),
                automaton_between(work, outputs, to, NO_STATE));
            cut->second = automaton_between(work, outputs, self->from, to);
            self->to++;
            return true;
        }
    }
    return false;
}

bool cuts_next(Cuts *self, Cut *cut) {
    if (self->second && !self->started) {
        self->started = true;
        *cut = (Cut){self->outputs, NULL};
        return true;
    }
    if (self->second) return next_of_fill(self, cut);
    for (; self->from < self->outputs->states; self->from++) {
        uint32_t seam = self->from;
        if (!self->enters[seam] || !self->leaves[seam]) continue;
        *cut = (Cut){automaton_between(self->work, self->outputs, 0, seam),
                     automaton_between(self->work, self->outputs, seam, NO_STATE)};
        self->from++;
        return true;
    }
    return false;
}
