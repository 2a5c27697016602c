// What the engines take for granted of the rewriter's results. It is checked where a solution is.
#include "analysis/term/walk.h"
#include "solver/operators/operator.h"

static bool all_have_sort(const Term *term, uint32_t from, const Sort *sort) {
    for (uint32_t i = from; i < term->count; i++)
        if (term->args[i]->sort != sort) return false;
    return true;
}

static bool is_well_sorted(const Term *term) {
    const Term *const *args = term->args;
    Op op = term->op;
    if (op == OP_NOT || op == OP_AND || op == OP_OR)
        return term->sort == &sort_bool && all_have_sort(term, 0, &sort_bool);
    if (op == OP_ITE) return args[0]->sort == &sort_bool && all_have_sort(term, 1, term->sort);
    if (op == OP_EQUAL) return term->sort == &sort_bool && all_have_sort(term, 1, args[0]->sort);
    if (op == OP_LESS_EQUAL) return term->sort == &sort_bool && all_have_sort(term, 0, &sort_int);
    if (op == OP_ADD || op == OP_MULTIPLY || op == OP_DIV || op == OP_MOD || is_concat(term))
        return all_have_sort(term, 0, term->sort);
    Step step = encoding_step(term);
    return (!step.subject || term_is_text(step.subject)) &&
           (!step.index || step.index->sort == &sort_int) &&
           (!step.count || step.count->sort == &sort_int);
}

static bool has_literal(const Term *term, uint32_t from, uint32_t until) {
    for (uint32_t i = from; i < until; i++) {
        Op op = term->args[i]->op;
        if (op == OP_INTEGER || op == OP_TRUE || op == OP_FALSE) return true;
    }
    return false;
}

static bool has_normal_shape(const Term *term) {
    const Term *const *args = term->args;
    Op op = term->op;
    if (op == OP_NOT) return args[0]->op != OP_NOT && !has_literal(term, 0, 1);
    if (op == OP_AND || op == OP_OR) return term->count > 1 && !has_literal(term, 0, term->count);
    if (op == OP_ITE) return !has_literal(term, 0, 1) && args[1] != args[2];
    if (op == OP_ADD) return term->count > 1 && !has_literal(term, 0, term->count - 1);
    if (op == OP_MULTIPLY)
        return !has_literal(term, 1, term->count) &&
               (args[0]->op != OP_INTEGER || term->count == 2);
    if (op == OP_LESS_EQUAL || (op == OP_EQUAL && args[0]->sort == &sort_int))
        return term->count == 2 && args[0]->op != OP_INTEGER && args[1]->op == OP_INTEGER;
    if (op == OP_EQUAL || op == OP_DIV || op == OP_MOD || op == OP_STR_LESS)
        return term->count == 2;
    if (op == OP_STR_INDEXOF || op == OP_SEQ_INDEXOF)
        return term->count == 3 && is_number_within(args[2], 0, 0);
    return !is_concat(term) || term->count > 1;
}

static bool is_no_ground_regex(const Term *term) {
    return term->sort != &sort_regex || !term_is_ground(term);
}

static bool is_normal(Rewriter *self, const Term *term) {
    if (term->sort == &sort_regex) return true;
    const Term *literal = rewriter_fold(self, term);
    return operator_is_known(term->op) && !operator_rules(term->op)->eliminated &&
           (!literal || literal == term) && is_well_sorted(term) && has_normal_shape(term);
}

const Term *normal_form_violation(Rewriter *self, const Term *term) {
    ArenaMark mark = arena_mark(&self->work->scratch);
    Map seen = {.arena = &self->work->scratch};
    TermWalk walk = term_walk(seen.arena, term, &seen);
    walk.descends = is_no_ground_regex;
    while ((term = term_walk_next(&walk)) && is_normal(self, term)) map_add(&seen, term->id);
    arena_release(seen.arena, mark);
    return term;
}
