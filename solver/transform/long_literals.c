#include "solver/transform/long_literals.h"

#include "analysis/term/walk.h"

enum { SHORTEST_LONG = 4096, BEGINNING = 256 };

static bool is_long(const Term *term) {
    return term->op == OP_STRING && term->word.length >= SHORTEST_LONG;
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

static bool is_placed(const Term *formula) {
    return formula->op == OP_EQUAL && formula->args[0]->op == OP_STR_CONCAT &&
           is_long(formula->args[1]);
}

Terms long_literals_place(Rewriter *rewriter, const Terms *conjuncts) {
    Terms result = {0};
    array_each (formula, conjuncts)
        if (is_placed(*formula))
            place(rewriter, (*formula)->args[0], (*formula)->args[1]->word, &result);
    if (!result.count) return result;
    array_each (formula, conjuncts)
        if (!is_placed(*formula)) array_push(rewriter->arena, &result, *formula);
    return result;
}

Terms long_literals_shorten(Rewriter *rewriter, const Terms *conjuncts) {
    Map images = {.arena = &rewriter->work->scratch};
    Terms result = {0}, args = {0};
    ArenaMark mark = arena_mark(images.arena);
    bool changed = false;
    array_each (formula, conjuncts) {
        TermWalk walk = term_walk(images.arena, *formula, &images);
        for (const Term *term; (term = term_walk_next(&walk));)
            map_put(&images, term->id,
                    is_long(term)
                        ? term_string(rewriter->store, word_slice(term->word, 0, BEGINNING))
                        : term_map_args(rewriter->store, term, &images, images.arena, &args));
        array_push(rewriter->arena, &result, map_get(&images, (*formula)->id));
        changed |= array_last(&result) != *formula;
    }
    arena_release(images.arena, mark);
    return changed ? result : (Terms){0};
}
