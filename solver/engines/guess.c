#include "solver/engines/guess.h"

#include "analysis/term/walk.h"

void guesser_note_constants(Guesser *self, const Terms *formulas) {
    Arena *arena = &self->solver->work.branch;
    Map seen = {.arena = arena};
    array_each (formula, formulas) {
        TermWalk walk = term_walk(arena, *formula, &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id)) {
            if (term->op == OP_INTEGER) array_push(arena, &self->numbers, term->integer);
            if (term->op == OP_STRING && term->word.length)
                array_push(arena, &self->phrases, term->word);
        }
    }
    budget_spend(&self->solver->work.budget, seen.count);
}

static Integer guess_integer(Guesser *self) {
    Workspace *work = &self->solver->work;
    if (!self->numbers.count || random_below(self->random, 4))
        return integer_of(random_below(
            self->random, 1 + random_below(self->random, work->options.small_integers)));
    Integer constant = self->numbers.items[random_below(self->random, self->numbers.count)];
    return integer_add(&work->branch, constant,
                       integer_of((int64_t)random_below(self->random, 3) - 1));
}

static bool passes(Guesser *self, const Model *integers) {
    Model model = model_new(&self->solver->work.branch);
    array_each (variable, self->variables)
        if ((*variable)->sort == &sort_int)
            model_set(&model, (*variable)->symbol, model_get(integers, (*variable)->symbol));
    budget_spend(&self->solver->work.budget, self->variables->count);
    return self->passes(self->context, &model);
}

// Keeps the change if the model still passes.
static bool try_splice(Guesser *self, const Model *integers, Word *word, size_t at, size_t width,
                       Word instead) {
    Word old = *word,
         parts[] = {word_slice(old, 0, at), instead, word_slice(old, at + width, SIZE_MAX)};
    *word = word_join(&self->solver->work.branch, parts, COUNT_OF(parts), (Word){0});
    budget_spend(&self->solver->work.budget, old.length);
    if (passes(self, integers)) return true;
    *word = old;
    return false;
}

// A random model has much that does not matter. Runs of letters are dropped, and then the letters
// that are left made plain, for as long as that is cheap.
static void shrink(Guesser *self, const Model *integers, Word *word, Ticks until) {
    static const uint32_t plain[] = {'a', '0'};
    const Ticks *ticks = &self->solver->work.budget.ticks;
    for (size_t width = word->length; width > 0; width /= 2)
        for (size_t at = 0; at < word->length && *ticks < until;)
            if (!try_splice(self, integers, word, at, width, (Word){0})) at += width;
    for (size_t at = 0; at < word->length && *ticks < until; at++) {
        uint32_t letter = word->letters[at];
        const uint32_t *other = &plain[letter >= '0' && letter <= '9'];
        if (letter != *other && letter != LETTER_DAGGER)
            try_splice(self, integers, word, at, 1, (Word){other, 1});
    }
}

typedef struct {
    uint32_t reach; // about the length of a detour
    bool follows_proposal;
    Phrases liked;
} Manner;

static Word sample(Guesser *self, const GuessedWord *input, Manner manner, uint32_t variety) {
    Workspace *work = &self->solver->work;
    Sampler sampler = input->sampler;
    sampler.variety = variety;
    Word word = manner.follows_proposal && input->length >= 0 &&
                        input->length <= work->options.longest_guess
                    ? sampler_word_of_length(&sampler, &work->branch, self->random,
                                             (uint32_t)input->length, input->sequence, manner.liked)
                    : sampler_word(&sampler, &work->branch, self->random,
                                   random_below(self->random, 2 * manner.reach - 1), manner.liked);
    budget_spend(&work->budget, 1 + word.length);
    return word;
}

// For many disequalities: a word with few parts alike, which no earlier input has.
static Word sample_new(Guesser *self, const GuessedWord *input, Manner manner, uint32_t variety,
                       Interner *taken) {
    for (uint32_t tries = 1, count = taken->keys.count;; tries++) {
        Word word = sample(self, input, manner, variety + tries / 2);
        if (tries == self->solver->work.options.new_word_tries ||
            interner_add(taken, word.letters, word.length * sizeof *word.letters) == count)
            return word;
    }
}

bool guesser_try(Guesser *self, uint32_t round) {
    Workspace *work = &self->solver->work;
    Arena *arena = &work->branch;
    ArenaMark mark = arena_mark(arena);
    Smt *proposal = round % 2 ? self->proposal : NULL;
    Model model = model_new(arena);
    uint32_t detour = work->options.longest_detour;
    Manner manner = {1 + (round < detour ? round : detour + round / 16),
                     proposal,
                     {self->phrases.items, round % 5 > 1 ? self->phrases.count : 0}};
    uint32_t variety = self->varies && round % 4 < 2 ? 1 + round / 4 % 5 : 0;
    Interner taken = {.arena = arena};
    array_each (input, &self->words)
        *input->word = variety ? sample_new(self, input, manner, variety, &taken)
                               : sample(self, input, manner, 0);
    array_each (variable, self->variables)
        if ((*variable)->sort == &sort_int && round)
            model_set(&model, (*variable)->symbol,
                      proposal ? smt_value(proposal, arena, *variable)
                               : value_int(guess_integer(self)));
    work->counters[COUNTER_GUESSES]++;
    if (!passes(self, &model)) {
        arena_release(arena, mark);
        return false;
    }
    Ticks until = work->budget.ticks + work->options.shrinking_ticks;
    array_each (input, &self->words)
        if (input->shrinks) shrink(self, &model, input->word, until);
    return true;
}
