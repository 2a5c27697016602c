#include "solver/automata/transducer.h"

#include "solver/automata/lockstep.h"

// Writes `scale * letter + shift`, or up to `spread` more.
typedef struct {
    int32_t writes, scale, shift, spread;
    Cost cost;
} Effect;

static Action action_of(Workspace *work, Effect effect) {
    return interner_add(&work->actions, &effect, sizeof effect);
}

static Effect effect_of(const Workspace *work, Action action) {
    return action ? *(const Effect *)interner_key(&work->actions, action) : (Effect){0};
}

Action action_drop(Workspace *work, Cost cost) {
    return cost ? action_of(work, (Effect){.cost = cost}) : 0;
}

Action action_copy(Workspace *work, int32_t shift, Cost cost) {
    return action_of(work, (Effect){true, 1, shift, 0, cost});
}

Action action_write(Workspace *work, uint32_t low, uint32_t high) {
    return action_of(work, (Effect){true, 0, (int32_t)low, (int32_t)(high - low), 0});
}

void transducer_write(Builder *builder, uint32_t from, Word word, uint32_t to) {
    if (!word.length) builder_link(builder, from, (Edge){LETTER_SILENT, LETTER_SILENT, to, 0});
    for (size_t i = 0; i < word.length; i++) {
        uint32_t next = i + 1 == word.length ? to : builder_fresh(builder);
        Action action = action_write(builder->work, word.letters[i], word.letters[i]);
        builder_link(builder, from, (Edge){LETTER_NOTHING, LETTER_NOTHING, next, action});
        from = next;
    }
}

// The edges that stand for `step` while the automaton of the output is in `state`.
static void pull_back(Builder *builder, Edge step, const Automaton *outputs, uint32_t state) {
    Workspace *work = builder->work;
    Effect effect = effect_of(work, step.cost);
    bool ends = step.low == LETTER_END;
    if (step.low == LETTER_NOTHING) step.low = step.high = LETTER_SILENT;
    if (!effect.writes && !ends) {
        builder_edge(builder, step.low, step.high,
                     builder_state(builder, map_pair(step.target, state)), effect.cost);
        return;
    }
    int64_t low = ends ? LETTER_END : (int64_t)effect.scale * step.low + effect.shift;
    int64_t high =
        ends ? LETTER_END : (int64_t)effect.scale * step.high + effect.shift + effect.spread;
    Edges edges = automaton_edges(outputs, state);
    array_each (edge, &edges) {
        if (edge->low > high) break;
        if (edge->high < low) continue;
        uint32_t above = edge->low > low ? (uint32_t)(edge->low - low) : 0;
        uint32_t below = edge->high < high ? (uint32_t)(high - edge->high) : 0;
        Edge result = {step.low, step.high, NO_STATE, 0};
        if (effect.scale) result.low += above, result.high -= below;
        if (!ends) result.target = builder_state(builder, map_pair(step.target, edge->target));
        // Where the transducer chooses a letter and a register takes its code, each choice counts.
        bool chooses = effect.spread && cost_reads_letter(work, edge->cost);
        for (int64_t shift = chooses ? low + above : effect.shift;
             shift <= (chooses ? high - below : effect.shift); shift++) {
            result.cost =
                cost_add(work, cost_through(work, edge->cost, effect.scale, shift), effect.cost);
            builder_link(builder, builder->source, result);
        }
    }
}

const Automaton *transducer_preimage(Workspace *work, const Transducer *self,
                                     const Automaton *outputs) {
    Builder builder = builder_start(work, NO_LIMIT);
    if (self->states && outputs->states) builder_state(&builder, 0);
    for (uint64_t key; builder_next(&builder, &key);) {
        Edges steps = automaton_edges(self, key_high(key));
        Edges silent = edges_silent(automaton_edges(outputs, key_low(key)));
        array_each (step, &steps) pull_back(&builder, *step, outputs, key_low(key));
        array_each (edge, &silent)
            builder_edge(&builder, LETTER_SILENT, LETTER_SILENT,
                         builder_state(&builder, map_pair(key_high(key), edge->target)),
                         edge->cost);
    }
    return builder_finish(&builder);
}

static void push_forward(Builder *builder, Edge step, uint32_t state) {
    Effect effect = effect_of(builder->work, step.cost);
    if (!effect.writes) effect.shift = LETTER_SILENT;
    builder_edge(builder, (uint32_t)(effect.scale * (int32_t)step.low + effect.shift),
                 (uint32_t)(effect.scale * (int32_t)step.high + effect.shift + effect.spread),
                 builder_state(builder, map_pair(step.target, state)), 0);
}

const Automaton *transducer_image(Workspace *work, const Transducer *self, const Automaton *inputs,
                                  uint32_t limit) {
    Builder builder = builder_start(work, limit);
    if (self->states && inputs->states) builder_state(&builder, 0);
    for (uint64_t key; builder_next(&builder, &key);) {
        Edges steps = automaton_edges(self, key_high(key));
        for (Lockstep pair = lockstep(steps, automaton_edges(inputs, key_low(key)));
             lockstep_next(&pair);) {
            if (pair.low == LETTER_END)
                builder_accept(&builder, 0);
            else
                push_forward(&builder, (Edge){pair.low, pair.high, pair.a->target, pair.a->cost},
                             pair.b->target);
        }
        steps = edges_silent(steps);
        array_each (step, &steps) push_forward(&builder, *step, key_low(key));
    }
    return builder_finish(&builder);
}
