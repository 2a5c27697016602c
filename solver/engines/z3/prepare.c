#include "solver/engines/z3/prepare.h"

#include "analysis/graph/traits.h"
#include "analysis/term/walk.h"
#include "solver/engines/z3/spelling.h"
#include "solver/transform/lower.h"

static const Term *formula(Fallback *self, Op op, const Term *const *args, size_t count) {
    return term_make(self->store, op, &sort_bool, args, count);
}

static const Term *definedness_of(const Fallback *self, const Term *term) {
    return map_get(&self->definedness, term->id);
}

// A connective is also defined if one operand is, and settles it.
static const Term *or_settled(Fallback *self, const Term *term, const Term *all_defined) {
    Terms cases = {0};
    array_push(&self->arena, &cases, all_defined);
    for (uint32_t i = 0; i < term->count; i++) {
        const Term *arg = term->args[i];
        bool by_falsity = term->op == OP_AND || (term->op == OP_IMPLIES && i + 1 < term->count);
        const Term *settles = by_falsity ? formula(self, OP_NOT, &arg, 1) : arg;
        array_push(&self->arena, &cases,
                   formula(self, OP_AND, TERMS(definedness_of(self, arg), settles)));
    }
    return formula(self, OP_OR, cases.items, cases.count);
}

static const Term *define(Fallback *self, const Term *term) {
    if (!(survey_of(&self->survey, term) & HAS_ACCESS)) return term_bool(self->store, true);
    if (term_is_binder(term) ||
        (term_has_symbol(term, SYMBOL_RECURSIVE) && self->survey.recursion & HAS_ACCESS))
        fallback_fail(self, term,
                      "under strict bounds, the Z3 fallback takes no index into a sequence inside "
                      "a quantifier, lambda, match or recursive function");
    if (term->op == OP_ITE) {
        const Term *arm = formula(self, OP_ITE,
                                  TERMS(term->args[0], definedness_of(self, term->args[1]),
                                        definedness_of(self, term->args[2])));
        return formula(self, OP_AND, TERMS(definedness_of(self, term->args[0]), arm));
    }
    Terms conditions = {0};
    for (uint32_t i = 0; i < term->count; i++)
        array_push(&self->arena, &conditions, definedness_of(self, term->args[i]));
    if (term_is_access(term))
        array_push(&self->arena, &conditions, lowering_in_range(self->store, term));
    if (!conditions.count) return term_bool(self->store, true);
    const Term *all = formula(self, OP_AND, conditions.items, conditions.count);
    bool is_lazy = term->op == OP_AND || term->op == OP_OR || term->op == OP_IMPLIES;
    return is_lazy ? or_settled(self, term, all) : all;
}

const Term *prepare_definedness(Fallback *self, const Term *term) {
    TermWalk walk = term_walk(&self->arena, term, &self->definedness);
    for (const Term *next; (next = term_walk_next(&walk));)
        map_put(&self->definedness, next->id, define(self, next));
    return definedness_of(self, term);
}

void prepare_folding(Fallback *self, const Model *model) {
    self->folder = arena_new(&self->arena, Folder, 1);
    *self->folder = (Folder){evaluator_new(&self->arena, self->regexes, model, false,
                                           self->options.tuning.ground_letters),
                             {.arena = &self->arena}};
}

// The operands have been folded already.
static const Term *fold(Fallback *self, const Term *term) {
    if (!sort_is_native(term->sort) || term->op == OP_STRING || term->op == OP_INTEGER) return term;
    for (uint32_t i = 0; i < term->count; i++)
        if (term_has_variable(term->args[i])) return term;
    if (term_is_foreign(term)) return term;
    const Term *literal = value_term(self->store, evaluator_value(&self->folder->evaluator, term));
    return literal ? literal : term;
}

const Term *prepare_fold(Fallback *self, const Term *term) {
    Map *images = &self->folder->images;
    Terms args = {0};
    TermWalk walk = term_walk(&self->arena, term, images);
    for (const Term *next; (next = term_walk_next(&walk));)
        map_put(images, next->id,
                fold(self, term_map_args(self->store, next, images, &self->arena, &args)));
    return map_get(images, term->id);
}

static bool is_opaque(Fallback *self, const Term *term) {
    for (uint32_t i = 0; i < term->count; i++)
        if (term->args[i]->sort == &sort_regex &&
            survey_of(&self->survey, term->args[i]) & HAS_OPAQUE)
            return true;
    return spelling_of(term).shape == SHAPE_NONE;
}

const Term *prepare_abstract(Fallback *self, const Term *term) {
    if (!(survey_of(&self->survey, term) & HAS_OPAQUE)) return term;
    Terms args = {0};
    TermWalk walk = term_walk(&self->arena, term, &self->abstractions);
    for (const Term *next; (next = term_walk_next(&walk));) {
        const Term *image =
            term_map_args(self->store, next, &self->abstractions, &self->arena, &args);
        // One with a bound variable is no constant. It stays, and the writer refuses it.
        if (next->sort != &sort_regex && is_opaque(self, next) &&
            !(survey_of(&self->survey, next) & HAS_BOUND))
            image = term_fresh(self->store, "opaque", next->sort);
        map_put(&self->abstractions, next->id, image);
    }
    return map_get(&self->abstractions, term->id);
}

const Term *prepare_first_opaque(Fallback *self, const Term *term) {
    Map seen = {.arena = &self->arena};
    TermWalk walk = term_walk(&self->arena, term, &seen);
    for (const Term *next; (next = term_walk_next(&walk)); map_add(&seen, next->id))
        if (spelling_of(next).shape == SHAPE_NONE) return next;
    return NULL;
}
