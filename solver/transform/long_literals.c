// Easier goals that often share a model with one whose literals are too long for automata.
#include "analysis/term/walk.h"
#include "solver/transform/transformation.h"

static bool is_long(const Derivation *self, const Term *term) {
    return term->op == OP_STRING && term->word.length >= self->solver->work.options.long_literal;
}

static bool applies(const Derivation *self) {
    return !self->goal->depth &&
           self->goal->longest_literal >= self->solver->work.options.long_literal;
}

// Where the piece that starts at `at` ends. Of neighbours that are no literals, the last takes all.
static size_t end_of(const Term *concat, uint32_t index, Word word, size_t at) {
    const Term *piece = concat->args[index];
    if (index + 1 == concat->count) return word.length;
    if (piece->op == OP_STRING) return at + piece->word.length;
    const Term *next = concat->args[index + 1];
    if (next->op != OP_STRING) return at;
    size_t found = word_find(word, next->word, at);
    return found == WORD_ABSENT ? word.length : found;
}

static void place(Rewriter *self, const Term *concat, Word word, Terms *result) {
    size_t at = 0;
    for (uint32_t i = 0; i < concat->count; i++) {
        size_t end = end_of(concat, i, word, at);
        const Term *part = term_string(self->store, word_slice(word, at, end - at));
        budget_spend(&self->work->budget, part->word.length);
        array_push(self->arena, result,
                   term_make(self->store, OP_EQUAL, &sort_bool, TERMS(concat->args[i], part)));
        at += part->word.length;
    }
}

static bool is_placed(const Derivation *self, const Term *formula) {
    return formula->op == OP_EQUAL && formula->args[0]->op == OP_STR_CONCAT &&
           is_long(self, formula->args[1]);
}

// Replaces each equation of a concatenation and a long literal by one way to satisfy it: the
// literal pieces lie as far left as they can.
static void place_all(Derivation *self) {
    if (!applies(self)) return;
    Rewriter *plain = &self->solver->plain;
    Terms result = {0};
    array_each (formula, &self->goal->formulas)
        if (is_placed(self, *formula))
            place(plain, (*formula)->args[0], (*formula)->args[1]->word, &result);
    if (!result.count) return;
    array_each (formula, &self->goal->formulas)
        if (!is_placed(self, *formula)) array_push(plain->arena, &result, *formula);
    derivation_add(self, FORM_LOWERED, result)->depth++;
}

// Replaces each long literal by its beginning.
static void shorten_all(Derivation *self) {
    if (!applies(self)) return;
    Workspace *work = &self->solver->work;
    TermStore *store = self->solver->store;
    Map images = {.arena = &work->scratch};
    Terms result = {0}, args = {0};
    array_each (formula, &self->goal->formulas) {
        TermWalk walk = term_walk(images.arena, *formula, &images);
        for (const Term *term; (term = term_walk_next(&walk));) {
            budget_spend(&work->budget, 1 + term->count);
            map_put(
                &images, term->id,
                is_long(self, term)
                    ? term_string(store, word_slice(term->word, 0, work->options.shortened_literal))
                    : term_map_args(store, term, &images, images.arena, &args));
        }
        array_push(&work->lasting, &result, map_get(&images, (*formula)->id));
    }
    derivation_add(self, FORM_LOWERED, result)->depth++;
}

const Transformation literal_placing = {KIND_STRENGTHENING, place_all, NULL};
const Transformation literal_shortening = {KIND_SIMILAR, shorten_all, NULL};
