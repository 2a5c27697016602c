#include "analysis/eval/examples.h"

typedef struct {
    const Regex *rest;
    uint32_t parent, letter, length;
} Visit;

// The first letters of the classes that no range of `self` tells apart, then LETTER_MAX + 1.
static Ids class_starts(Arena *arena, const Regex *self) {
    Ids starts = {0};
    Regexes stack = {0};
    Map seen = {.arena = arena};
    array_push(arena, &starts, 0);
    array_push(arena, &starts, LETTER_MAX + 1);
    array_push(arena, &stack, self);
    while (stack.count) {
        const Regex *regex = array_pop(&stack);
        if (!map_add(&seen, regex->id)) continue;
        for (uint32_t i = 0; i < regex->count; i++) array_push(arena, &stack, regex->args[i]);
        if (regex->kind != REGEX_RANGE) continue;
        array_push(arena, &starts, regex->low);
        array_push(arena, &starts, regex->high + 1);
    }
    ids_normalise(&starts);
    return starts;
}

// One letter of each class, the most readable ones first.
static Ids representatives(Arena *arena, const Regex *self) {
    Ids starts = class_starts(arena, self), letters = {0};
    for (uint32_t rank = 0; rank < LETTER_RANKS; rank++)
        for (uint32_t i = 0; i + 1 < starts.count; i++) {
            uint32_t letter = letter_choose(starts.items[i], starts.items[i + 1] - 1);
            if (letter_rank(letter) == rank) array_push(arena, &letters, letter);
        }
    return letters;
}

static Word spell(Arena *arena, const Visit *visits, Visit last) {
    uint32_t *letters = arena_new(arena, uint32_t, last.length);
    for (Visit at = last; at.length; at = visits[at.parent]) letters[at.length - 1] = at.letter;
    return (Word){letters, last.length};
}

Examples regex_examples(RegexStore *store, Arena *arena, const Regex *self, uint32_t wanted,
                        size_t allowance) {
    Examples result = {0};
    Ids letters = representatives(arena, self);
    Array(Visit) visits = {0};
    Map times = {.arena = arena}; // no more than `wanted` words need pass through one derivative
    size_t until = regex_work_after(store, allowance);
    array_push(arena, &visits, (Visit){.rest = self});
    for (uint32_t at = 0; at < visits.count && result.words.count < wanted; at++) {
        Visit visit = visits.items[at];
        if (visit.rest->nullable)
            array_push(arena, &result.words, spell(arena, visits.items, visit));
        array_each (letter, &letters) {
            const Regex *rest = regex_derive(store, visit.rest, *letter, until);
            if (store->work > until) return result;
            if (rest != store->none && map_slot(&times, rest->id)->number++ < wanted)
                array_push(arena, &visits, (Visit){rest, at, *letter, visit.length + 1});
        }
    }
    result.complete = true;
    return result;
}
