// split, match_all, the replace family and indexof. The transducer guesses where each match starts
// and ends, and runs the pattern's deterministic automaton to refute wrong guesses.
//
// A state has `current`, the pattern's state within a match, and `doomed`, its states on the runs
// that were passed over: those from earlier starts, and those past the guessed end of a longest
// match. If one of them accepts, at any step, the guess was not leftmost or not longest.
#include "solver/automata/scan.h"

#include "solver/automata/determinise.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"

// Values of `current` outside a match.
enum { GAP = -1, GAP_IN_ELEMENT = -2, DONE = -3 };

// In the place of a set in a key: a match has just ended, and the rest of the key is the next
// state.
#define ENDED (UINT32_MAX - 1)

typedef struct {
    Builder builder;
    Scan scan;
    Cost per_unit; // in the gap before the first match
    Interner sets;
    Ids cuts, doomed;
} Construction;

static uint32_t state_of(Construction *self, int32_t current) {
    ids_normalise(&self->doomed);
    return builder_state(&self->builder,
                         map_pair(interner_add_ids(&self->sets, &self->doomed), (uint32_t)current));
}

// Dooms where `letter` leads from `state`, and tells whether that is harmless so far.
static bool doom(Construction *self, uint32_t state, uint32_t letter) {
    uint32_t next = automaton_next(self->scan.pattern, state, letter);
    if (next == NO_STATE) return true;
    array_push(self->sets.arena, &self->doomed, next);
    return !automaton_accepts_at(self->scan.pattern, next);
}

static bool advance_doomed(Construction *self, Ids doomed, uint32_t letter) {
    self->doomed.count = 0;
    array_each (state, &doomed)
        if (!doom(self, *state, letter)) return false;
    return true;
}

static void read_in_match(Construction *self, uint32_t from, uint32_t low, uint32_t high) {
    Builder *builder = &self->builder;
    uint32_t next = automaton_next(self->scan.pattern, from, low);
    if (next == NO_STATE) return;
    Action action = self->scan.keep_matches ? action_copy(builder->work, 0, 0) : 0;
    bool matched = automaton_accepts_at(self->scan.pattern, next);
    if (!matched || self->scan.longest)
        builder_edge(builder, low, high, state_of(self, (int32_t)next), action);
    if (!matched) return;
    if (self->scan.longest) array_push(self->sets.arena, &self->doomed, next);
    uint32_t after = state_of(self, self->scan.once ? DONE : GAP);
    uint32_t ended = builder_state(builder, map_pair(ENDED, after));
    builder_edge(builder, low, high, ended, action);
}

static void read_in_gap(Construction *self, int32_t current, uint32_t low, uint32_t high) {
    if (current == GAP && !doom(self, 0, low)) return;
    bool ends_unit = !self->scan.sequence || low == LETTER_DAGGER;
    Cost cost = ends_unit && current != DONE ? self->per_unit : 0;
    Workspace *work = self->builder.work;
    int32_t next = current == DONE ? DONE : ends_unit ? GAP : GAP_IN_ELEMENT;
    builder_edge(&self->builder, low, high, state_of(self, next),
                 self->scan.keep_gaps ? action_copy(work, 0, cost) : action_drop(work, cost));
}

static void cut_at_labels(Construction *self, uint32_t state) {
    Edges edges = automaton_edges(self->scan.pattern, state);
    array_each (edge, &edges) {
        if (edge->low == LETTER_END) continue;
        array_push(self->sets.arena, &self->cuts, edge->low);
        array_push(self->sets.arena, &self->cuts, edge->high + 1);
    }
}

static void explore(Construction *self, int32_t current, Ids doomed) {
    uint32_t from = current < 0 ? 0 : (uint32_t)current;
    self->cuts.count = 0;
    array_push(self->sets.arena, &self->cuts, 0);
    array_push(self->sets.arena, &self->cuts, LETTER_DAGGER);
    array_push(self->sets.arena, &self->cuts, LETTER_DAGGER + self->scan.sequence);
    cut_at_labels(self, from);
    array_each (state, &doomed) cut_at_labels(self, *state);
    ids_normalise(&self->cuts);
    budget_spend(&self->builder.work->budget, (uint64_t)self->cuts.count * doomed.count);
    for (uint32_t i = 0; i + 1 < self->cuts.count; i++) {
        uint32_t low = self->cuts.items[i], high = self->cuts.items[i + 1] - 1;
        if (current >= GAP && advance_doomed(self, doomed, low))
            read_in_match(self, from, low, high);
        if (current < 0 && advance_doomed(self, doomed, low)) read_in_gap(self, current, low, high);
    }
}

// The pattern as a deterministic automaton that has an initial state.
static const Automaton *prepared(Workspace *work, const Automaton *pattern) {
    if (!pattern->states) return automaton_word(work, (Word){0});
    return automaton_merge(work, automaton_determinise(work, pattern, NO_LIMIT));
}

static const Transducer *make(Workspace *work, Scan scan, Cost per_unit, bool needs_match) {
    scan.pattern = prepared(work, scan.pattern);
    Construction self = {builder_start(work, NO_LIMIT), scan, per_unit,
                         .sets = {.arena = &work->scratch}};
    Builder *builder = &self.builder;
    state_of(&self, GAP);
    uint32_t ending = builder_fresh(builder), end = builder_fresh(builder);
    transducer_write(builder, ending, scan.at_end, end);
    builder_link(builder, end, (Edge){LETTER_END, LETTER_END, NO_STATE, 0});
    for (uint64_t key; builder_next(builder, &key);) {
        if (key_high(key) == ENDED) {
            transducer_write(builder, builder->source, scan.after_match, key_low(key));
            continue;
        }
        int32_t current = (int32_t)key_low(key);
        explore(&self, current, interner_ids(&self.sets, key_high(key)));
        if (current == DONE || (current == GAP && !needs_match))
            transducer_write(builder, builder->source, (Word){0}, ending);
    }
    return automaton_merge(work, builder_finish(builder));
}

const Transducer *scan_transducer(Workspace *work, Scan scan) {
    return make(work, scan, 0, false);
}

const Automaton *scan_index(Workspace *work, const Automaton *pattern, bool sequence,
                            uint32_t reg) {
    Scan scan = {.pattern = pattern, .sequence = sequence, .once = true};
    const Automaton *nothing = automaton_word(work, (Word){0});
    const Automaton *found =
        transducer_preimage(work, make(work, scan, cost_of(work, reg, 1, 0), true), nothing);
    scan.keep_matches = true;
    const Automaton *absent = transducer_preimage(work, scan_transducer(work, scan), nothing);
    return automaton_either(work, found, absent, cost_of(work, reg, -1, 0));
}
