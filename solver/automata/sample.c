#include "solver/automata/sample.h"

enum { LIKED_TRIES = 3, TRIES_FOR_A_UNIT = 16 };

Sampler sampler_new(Workspace *work, const Automaton *automaton) {
    ArenaMark mark = arena_mark(&work->scratch);
    Sampler self = {automaton, .long_phrase = work->options.long_phrase,
                    .distance = arena_copy(&work->branch, automaton_distances(work, automaton),
                                           automaton->states * sizeof(uint32_t))};
    arena_release(&work->scratch, mark);
    return self;
}

static uint32_t varied_letter(Random *random, const Edge *edge) {
    uint32_t low = letter_choose(edge->low, edge->high), high = edge->high < 'z' ? edge->high : 'z';
    return low < high ? low + random_below(random, high - low + 1) : low;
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

static uint32_t rank_of(const Edge *edge) {
    return letter_rank(letter_choose(edge->low, edge->high));
}

static const Edge *best_edge(const Sampler *self, uint32_t state) {
    const Edge *best = NULL;
    uint32_t best_rank = LETTER_RANKS;
    Edges edges = automaton_edges(self->automaton, state);
    array_each (edge, &edges) {
        if (edge->target == NO_STATE || self->distance[edge->target] >= self->distance[state])
            continue;
        uint32_t rank = rank_of(edge);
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

typedef struct {
    const Sampler *sampler;
    Arena *arena;
    Random *random;
    Phrases liked;
    Ids letters;
    uint32_t state, elements;
    bool tried_long; // whether a long phrase has had its one chance
} Walk;

// Takes a phrase or a random edge, unless that leaves acceptance more than `room` letters away.
static void wander(Walk *self, uint32_t room) {
    const Sampler *sampler = self->sampler;
    Word phrase = {0};
    if (self->liked.count && !random_below(self->random, 3))
        phrase = self->liked.items[random_below(self->random, self->liked.count)];
    bool is_long = phrase.length > sampler->long_phrase;
    if (is_long && (self->tried_long || phrase.length > room)) return;
    self->tried_long |= is_long;
    uint32_t state = phrase.length ? after_phrase(sampler, self->state, phrase) : NO_STATE,
             letter = 0;
    if (state == NO_STATE) {
        Edges edges = automaton_edges(sampler->automaton, self->state);
        const Edge *edge = &edges.items[random_below(self->random, edges.count)];
        if (edge->low == LETTER_END) return;
        letter = sampler->variety ? varied_letter(self->random, edge)
                                  : random_letter(self->random, edge, self->liked);
        phrase = (Word){&letter, edge->low != LETTER_SILENT};
        state = edge->target;
    }
    if (phrase.length + sampler->distance[state] > room) return;
    for (size_t i = 0; i < phrase.length; i++)
        array_push(self->arena, &self->letters, phrase.letters[i]);
    self->elements += letter == LETTER_DAGGER;
    self->state = state;
}

static void follow(Walk *self, const Edge *edge) {
    if (edge->low != LETTER_SILENT)
        array_push(self->arena, &self->letters,
                   self->sampler->variety ? varied_letter(self->random, edge)
                                          : letter_choose(edge->low, edge->high));
    self->state = edge->target;
}

// Reads the most readable letters that bring acceptance no nearer.
static void linger(Walk *self, uint32_t letters) {
    const uint32_t *distance = self->sampler->distance;
    while (letters-- > 0) {
        const Edge *best = NULL;
        Edges edges = automaton_edges(self->sampler->automaton, self->state);
        array_each (edge, &edges)
            if (edge->low <= LETTER_MAX && distance[edge->target] >= distance[self->state] &&
                (!best || rank_of(edge) < rank_of(best)))
                best = edge;
        if (best) follow(self, best);
    }
}

static Word finish(Walk *self, uint32_t lingering) {
    for (uint32_t nearest = UINT32_MAX;;) {
        if (self->sampler->distance[self->state] < nearest) {
            nearest = self->sampler->distance[self->state];
            linger(self, lingering);
        }
        const Edge *edge = best_edge(self->sampler, self->state);
        if (!edge) break;
        follow(self, edge);
    }
    return (Word){self->letters.items, self->letters.count};
}

Word sampler_word(const Sampler *self, Arena *arena, Random *random, uint32_t detour,
                  Phrases liked) {
    Walk walk = {self, arena, random, .liked = liked};
    while (detour-- > 0) wander(&walk, UINT32_MAX);
    return finish(&walk, self->variety);
}

Word sampler_word_of_length(const Sampler *self, Arena *arena, Random *random, uint32_t length,
                            bool sequence, Phrases liked) {
    Walk walk = {self, arena, random, .liked = liked};
    for (uint64_t tries = (uint64_t)TRIES_FOR_A_UNIT * length; tries > 0; tries--) {
        if ((sequence ? walk.elements : walk.letters.count) >= length) break;
        wander(&walk, sequence ? UINT32_MAX : length - walk.letters.count);
    }
    return finish(&walk, 0);
}

Word automaton_shortest(Workspace *work, const Automaton *self) {
    Sampler sampler = sampler_new(work, self);
    return sampler_word(&sampler, &work->branch, NULL, 0, (Phrases){0});
}
