// Splits equations on lengths. In t = x ++ "a" ++ y, the pieces are windows of t at new integer
// variables, and that defines x and y: many word equations are straight-line in this form.
#include "analysis/term/walk.h"
#include "solver/transform/transformation.h"

typedef struct {
    Rewriter *rewriter;
    Map uses;    // how often each variable is a piece of some equation
    Map lengths; // from the length of each variable that is defined here to its new variable
    Terms result;
} Splitting;

// How many variables splitting this side defines; those of no other equation count double.
// It is 0 if one of them is in the other side too, or twice in this one.
static uint32_t worth(Splitting *self, const Term *side, const Term *other) {
    if (!is_concat(side)) return 0;
    Map seen = {.arena = &self->rewriter->work->scratch};
    TermWalk walk = term_walk(seen.arena, other, &seen);
    for (const Term *term; (term = term_walk_next(&walk));) map_add(&seen, term->id);
    budget_spend(&self->rewriter->work->budget, seen.count);
    uint32_t total = 0;
    for (uint32_t i = 0; i < side->count; i++) {
        const Term *piece = side->args[i];
        if (!term_is_variable(piece)) continue;
        if (!map_add(&seen, piece->id)) return 0;
        if (!map_find(&self->lengths, make_length(self->rewriter, piece)->id))
            total += map_find(&self->uses, piece->id)->number == 1 ? 2 : 1;
    }
    return total;
}

static void split(Splitting *self, const Term *side, const Term *whole) {
    Rewriter *plain = self->rewriter;
    const Term *zero = make_number(plain, 0), *offset = zero;
    for (uint32_t i = 0; i < side->count; i++) {
        const Term *piece = side->args[i], *length = make_length(plain, piece);
        if (term_is_variable(piece) && !map_find(&self->lengths, length->id)) {
            const Term *variable = term_fresh(plain->store, "length", &sort_int);
            solution_define(plain->work->solution, variable, length);
            map_put(&self->lengths, length->id, variable);
            array_push(plain->arena, &self->result, make_at_most(plain, zero, variable));
        }
        // Not simplified, since that would use the very length that is being replaced.
        const Term *window =
            term_make(plain->store, side->sort == &sort_string ? OP_STR_SUBSTR : OP_SEQ_EXTRACT,
                      side->sort, TERMS(whole, offset, length));
        array_push(plain->arena, &self->result,
                   term_make(plain->store, OP_EQUAL, &sort_bool, TERMS(piece, window)));
        offset = make_add(plain, TERMS(offset, length));
    }
    array_push(plain->arena, &self->result, make_equal(plain, offset, make_length(plain, whole)));
}

static void apply(Derivation *derivation) {
    Rewriter *rewriter = &derivation->solver->plain;
    const Terms *conjuncts = &derivation->goal->formulas;
    if (derivation->goal->depth >= rewriter->work->options.split_depth) return;
    Splitting self = {rewriter, {.arena = rewriter->arena}, {.arena = rewriter->arena}, {0}};
    array_each (formula, conjuncts)
        for (int side = 0; side < 2 && is_word_equation(*formula); side++)
            for (uint32_t i = 0; i < (*formula)->args[side]->count; i++)
                map_slot(&self.uses, (*formula)->args[side]->args[i]->id)->number++;
    array_each (formula, conjuncts) {
        ArenaMark mark = arena_mark(&rewriter->work->scratch);
        const Term *const *sides = (*formula)->args;
        uint32_t left = is_word_equation(*formula) ? worth(&self, sides[0], sides[1]) : 0;
        uint32_t right = is_word_equation(*formula) ? worth(&self, sides[1], sides[0]) : 0;
        if (left || right)
            split(&self, sides[left <= right], sides[left > right]);
        else
            array_push(rewriter->arena, &self.result, *formula);
        arena_release(&rewriter->work->scratch, mark);
    }
    if (!self.lengths.count) return;
    array_each (formula, &self.result)
        *formula = term_substitute(rewriter->store, rewriter->arena, *formula, &self.lengths);
    derivation_add(derivation, FORM_LOWERED, self.result)->depth++;
}

const Transformation length_splitting = {KIND_EQUIVALENT, apply, NULL};
