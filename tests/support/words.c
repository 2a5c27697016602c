#include "tests/support/words.h"

#include <string.h>

#include "analysis/encoding/encoding.h"

static const uint32_t letters[] = {'a', 'b', ',', LETTER_DAGGER};

Values small_values(Arena *arena, bool sequence, size_t length) {
    Array(Word) words = {0};
    Values values = {0};
    array_push(arena, &words, (Word){0});
    for (uint32_t i = 0; i < words.count; i++) {
        Word word = words.items[i];
        if (!sequence || !word.length || word.letters[word.length - 1] == LETTER_DAGGER)
            array_push(arena, &values,
                       encoding_decode(arena, word, sequence ? &sort_sequence : &sort_string));
        for (int k = 0; k < 3 + sequence && word.length < length; k++)
            array_push(arena, &words,
                       word_join(arena, (Word[]){word, {&letters[k], 1}}, 2, (Word){0}));
    }
    return values;
}

Word random_word(Arena *arena, Random *random, uint32_t shortest, uint32_t longest) {
    uint32_t length = shortest + random_below(random, longest - shortest + 1);
    uint32_t *word = arena_new(arena, uint32_t, length);
    for (uint32_t i = 0; i < length; i++) word[i] = letters[random_below(random, 3)];
    return (Word){word, length};
}

const Term *random_regex(TermStore *store, Random *random, int depth) {
    static const Op binary[] = {OP_RE_CONCAT, OP_RE_CONCAT, OP_RE_UNION,
                                OP_RE_UNION,  OP_RE_INTER,  OP_RE_DIFF};
    static const Op unary[] = {OP_RE_STAR, OP_RE_PLUS, OP_RE_OPT, OP_RE_COMP};
    static const Op constants[] = {OP_RE_ALLCHAR, OP_RE_ALLCHAR, OP_RE_ALL, OP_RE_NONE};
    uint32_t choice = depth ? random_below(random, 12) : 11;
    if (choice == 11) {
        if (!random_below(random, 4))
            return term_make(store, constants[random_below(random, 4)], &sort_regex, NULL, 0);
        const Term *word = term_string(store, random_word(&store->arena, random, 1, 2));
        return term_make(store, OP_STR_TO_RE, &sort_regex, &word, 1);
    }
    const Term *first = random_regex(store, random, depth - 1);
    if (choice < 6)
        return term_make(store, binary[choice], &sort_regex,
                         TERMS(first, random_regex(store, random, depth - 1)));
    if (choice < 10) return term_make(store, unary[choice - 6], &sort_regex, &first, 1);
    const Term *low = term_number(store, random_below(random, 3));
    return term_make(store, OP_RE_LOOP, &sort_regex,
                     TERMS(first, low, term_number(store, random_below(random, 4))));
}

typedef struct {
    uint64_t state;
    Registers registers;
} Configuration;

static Interner step(Workspace *work, const Automaton *self, const Interner *current,
                     uint32_t letter) {
    Interner next = {.arena = &work->branch};
    array_each (key, &current->keys) {
        const Configuration *from = key->data;
        Edges edges = automaton_edges(self, (uint32_t)from->state);
        array_each (edge, &edges) {
            if (letter < edge->low || letter > edge->high) continue;
            Configuration to = {edge->target, from->registers};
            Updates updates = cost_updates(work, edge->cost);
            array_each (update, &updates)
                to.registers.values[update->reg] += update->amount + update->per_letter * letter;
            interner_add(&next, &to, sizeof to);
        }
    }
    return next;
}

Runs automaton_runs(Workspace *work, const Automaton *self, Word word) {
    Interner current = {.arena = &work->branch};
    if (self->states) interner_add(&current, &(Configuration){0}, sizeof(Configuration));
    for (size_t i = 0; i <= word.length; i++)
        current = step(work, self, &current, i < word.length ? word.letters[i] : LETTER_END);
    Runs runs = {0};
    array_each (key, &current.keys)
        array_push(&work->branch, &runs, ((const Configuration *)key->data)->registers);
    return runs;
}

bool runs_have(const Runs *self, Registers wanted) {
    array_each (run, self)
        if (memcmp(run, &wanted, sizeof wanted) == 0) return true;
    return false;
}
