// Words sampled from the inputs' constraints, with small integers, are often a model already.
#include "analysis/term/walk.h"
#include "solver/engines/propagation/propagation.h"

enum {
    SMALL_INTEGERS = 5,
    LONGEST_DETOUR = 10,
    LONGEST_GUESS = 1 << 14,
    SHRINKING_WORK = 30000,
    TRIES_FOR_A_NEW_WORD = 8
};

// The constants of the formulas: guesses near them are the likeliest to matter.
typedef struct {
    Array(Word) phrases;
    Array(Integer) numbers;
} Hints;

static Hints hints_of(Arena *arena, const Terms *formulas) {
    Hints hints = {0};
    Map seen = {.arena = arena};
    array_each (formula, formulas) {
        TermWalk walk = term_walk(arena, *formula, &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id)) {
            if (term->op == OP_INTEGER) array_push(arena, &hints.numbers, term->integer);
            if (term->op == OP_STRING && term->word.length)
                array_push(arena, &hints.phrases, term->word);
        }
    }
    return hints;
}

static Integer guess_integer(Propagation *self, const Hints *hints) {
    if (!hints->numbers.count || random_below(&self->random, 4))
        return integer_of(
            random_below(&self->random, 1 + random_below(&self->random, SMALL_INTEGERS)));
    return integer_add(&self->work->branch,
                       hints->numbers.items[random_below(&self->random, hints->numbers.count)],
                       integer_of((int64_t)random_below(&self->random, 3) - 1));
}

typedef struct {
    WordNode *node;
    Sampler sampler;
    int64_t length; // that the length abstraction proposes, or -1
} Input;

static Input input_of(Propagation *self, WordNode *node) {
    Smt *proposal = self->network->literals->assignment;
    Input input = {node, sampler_new(self->work, node->constraint.automaton), -1};
    const Term *length =
        proposal && node->free ? make_length(&self->solver->plain, node->term) : NULL;
    if (length && map_find(&proposal->translations, length->id))
        input.length = smt_value(proposal, &self->work->branch, length).integer.small;
    return input;
}

static bool passes(Propagation *self, const Model *integers) {
    Model model = model_new(&self->work->branch);
    array_each (variable, self->variables)
        if ((*variable)->sort == &sort_int)
            model_set(&model, (*variable)->symbol, model_get(integers, (*variable)->symbol));
    budget_spend(&self->work->budget, self->network->nodes.count + self->variables->count);
    return witness_complete(self, &model, NULL);
}

// Keeps the change if the model still passes.
static bool try_splice(Propagation *self, const Model *integers, WordNode *node, size_t at,
                       size_t width, Word instead) {
    Word old = node->word,
         parts[] = {word_slice(old, 0, at), instead, word_slice(old, at + width, SIZE_MAX)};
    node->word = word_join(&self->work->branch, parts, COUNT_OF(parts), (Word){0});
    budget_spend(&self->work->budget, old.length);
    if (passes(self, integers)) return true;
    node->word = old;
    return false;
}

// A random model has much that does not matter. Runs of letters are dropped, and then the letters
// that are left made plain, for as long as that is cheap.
static void shrink(Propagation *self, const Model *integers, WordNode *node, uint64_t until) {
    static const uint32_t plain[] = {'a', '0'};
    const uint64_t *work = &self->work->budget.work;
    for (size_t width = node->word.length; width > 0; width /= 2)
        for (size_t at = 0; at < node->word.length && *work < until;)
            if (!try_splice(self, integers, node, at, width, (Word){0})) at += width;
    for (size_t at = 0; at < node->word.length && *work < until; at++) {
        uint32_t letter = node->word.letters[at];
        const uint32_t *other = &plain[letter >= '0' && letter <= '9'];
        if (letter != *other && letter != LETTER_DAGGER)
            try_splice(self, integers, node, at, 1, (Word){other, 1});
    }
}

typedef struct {
    uint32_t reach; // about the length of a detour
    bool follows_proposal;
    Phrases liked;
} Manner;

static Word sample(Propagation *self, const Input *input, Manner manner, uint32_t variety) {
    Arena *arena = &self->work->branch;
    Sampler sampler = input->sampler;
    sampler.variety = variety;
    Word word =
        manner.follows_proposal && input->length >= 0 && input->length <= LONGEST_GUESS
            ? sampler_word_of_length(&sampler, arena, &self->random, (uint32_t)input->length,
                                     input->node->sequence, manner.liked)
            : sampler_word(&sampler, arena, &self->random,
                           random_below(&self->random, 2 * manner.reach - 1), manner.liked);
    budget_spend(&self->work->budget, 1 + word.length);
    return word;
}

// For many disequalities: a word with few parts alike, which no earlier input has.
static Word sample_new(Propagation *self, const Input *input, Manner manner, uint32_t variety,
                       Interner *taken) {
    for (uint32_t tries = 1, count = taken->keys.count;; tries++) {
        Word word = sample(self, input, manner, variety + tries / 2);
        if (tries == TRIES_FOR_A_NEW_WORD ||
            interner_add(taken, word.letters, word.length * sizeof *word.letters) == count)
            return word;
    }
}

// Every other round follows the abstraction's integers and lengths, if there is one.
static bool guess_once(Propagation *self, const Input *inputs, uint32_t count, const Hints *hints,
                       uint32_t round) {
    Arena *arena = &self->work->branch;
    Smt *proposal = round % 2 ? self->network->literals->assignment : NULL;
    Model model = model_new(arena);
    Manner manner = {1 + (round < LONGEST_DETOUR ? round : LONGEST_DETOUR + round / 16),
                     proposal,
                     {hints->phrases.items, round % 5 > 1 ? hints->phrases.count : 0}};
    uint32_t variety =
        self->network->omitted_differences.count && round % 4 < 2 ? 1 + round / 4 % 5 : 0;
    Interner taken = {.arena = arena};
    for (const Input *input = inputs; input < inputs + count; input++)
        input->node->word = variety ? sample_new(self, input, manner, variety, &taken)
                                    : sample(self, input, manner, 0);
    array_each (variable, self->variables)
        if ((*variable)->sort == &sort_int && round)
            model_set(&model, (*variable)->symbol,
                      proposal ? smt_value(proposal, arena, *variable)
                               : value_int(guess_integer(self, hints)));
    self->solver->counters[COUNTER_GUESSES]++;
    if (!passes(self, &model)) return false;
    uint64_t until = self->work->budget.work + SHRINKING_WORK;
    for (const Input *input = inputs; input < inputs + count; input++)
        if (input->node->free) shrink(self, &model, input->node, until);
    return true;
}

bool witness_guess(Propagation *self, uint32_t tries) {
    if (self->solver->options.engines != ENGINES_ALL) return false;
    Arena *arena = &self->work->branch;
    Array(Input) inputs = {0};
    array_each (node, &self->network->nodes)
        if ((*node)->kind == NODE_INPUT) array_push(arena, &inputs, input_of(self, *node));
    Hints hints = hints_of(arena, self->formulas);
    ArenaMark mark = arena_mark(arena);
    for (uint32_t round = 0; round < tries; round++, arena_release(arena, mark))
        if (guess_once(self, inputs.items, inputs.count, &hints, round)) return true;
    self->pin = (Pin){0};
    return false;
}
