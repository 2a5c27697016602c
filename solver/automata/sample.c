#include "solver/automata/sample.h"

#include "analysis/base/hash.h"

enum { LIKED_TRIES = 3 };

uint32_t random_below(Random *self, uint32_t bound) {
    self->state += 0x9E3779B97F4A7C15U;
    return (uint32_t)(hash_mix(hash_mix(0, self->state), 0) % bound);
}

Sampler sampler_new(Workspace *work, const Automaton *automaton) {
    ArenaMark mark = arena_mark(&work->scratch);
    Sampler self = {automaton, arena_copy(&work->branch, automaton_distances(work, automaton),
                                          automaton->states * sizeof(uint32_t))};
    arena_release(&work->scratch, mark);
    return self;
}

static uint32_t random_letter(Random *random, const Edge *edge, Phrases liked) {
    for (int i = 0; i < LIKED_TRIES && liked.count && edge->low < edge->high; i++) {
        Word phrase = liked.items[random_below(random, liked.count)];
        uint32_t letter = phrase.letters[random_below(random, (uint32_t)phrase.length)];
        if (edge->low <= letter && letter <= edge->high) return letter;
    }
    if (edge->high == LETTER_DAGGER && !random_below(random, 3)) return LETTER_DAGGER;
    uint32_t letter = letter_choose(edge->low, edge->high) + random_below(random, 3);
    return letter < edge->high ? letter : edge->high;
}

static const Edge *best_edge(const Sampler *self, uint32_t state) {
    const Edge *best = NULL;
    uint32_t best_rank = LETTER_RANKS;
    Edges edges = automaton_edges(self->automaton, state);
    array_each (edge, &edges) {
        if (edge->target == NO_STATE || self->distance[edge->target] >= self->distance[state])
            continue;
        uint32_t rank = letter_rank(letter_choose(edge->low, edge->high));
        if (rank < best_rank) best = edge, best_rank = rank;
    }
    return best;
}

// Where the first edges that fit lead, or NO_STATE.
static uint32_t after_phrase(const Sampler *self, uint32_t state, Word phrase) {
    for (size_t i = 0; i < phrase.length && state != NO_STATE; i++)
        state = automaton_next(self->automaton, state, phrase.letters[i]);
    return state;
}

Word sampler_word(const Sampler *self, Arena *arena, Random *random, uint32_t detour,
                  Phrases liked) {
    Ids letters = {0};
    uint32_t state = 0;
    for (; detour > 0; detour--) {
        Word phrase = liked.count && !random_below(random, 3)
                          ? liked.items[random_below(random, liked.count)]
                          : (Word){0};
        if (phrase.length && after_phrase(self, state, phrase) != NO_STATE) {
            state = after_phrase(self, state, phrase);
            for (size_t i = 0; i < phrase.length; i++)
                array_push(arena, &letters, phrase.letters[i]);
            continue;
        }
        Edges edges = automaton_edges(self->automaton, state);
        const Edge *edge = &edges.items[random_below(random, edges.count)];
        if (edge->low == LETTER_END) continue;
        if (edge->low != LETTER_SILENT)
            array_push(arena, &letters, random_letter(random, edge, liked));
        state = edge->target;
    }
    for (const Edge *edge; (edge = best_edge(self, state)); state = edge->target)
        if (edge->low != LETTER_SILENT)
            array_push(arena, &letters, letter_choose(edge->low, edge->high));
    return (Word){letters.items, letters.count};
}

Word automaton_shortest(Workspace *work, const Automaton *self) {
    Sampler sampler = sampler_new(work, self);
    return sampler_word(&sampler, &work->branch, NULL, 0, (Phrases){0});
}
