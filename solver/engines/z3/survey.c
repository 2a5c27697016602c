#include "solver/engines/z3/survey.h"

#include "analysis/eval/value.h"
#include "analysis/graph/traits.h"
#include "analysis/term/walk.h"
#include "solver/engines/z3/spelling.h"
#include "solver/transform/lower.h"

Survey survey_new(Arena *arena, TermStore *store, size_t expansion_terms) {
    return (Survey){arena, expander_new(store, arena, expansion_terms),
                    .contents = {.arena = arena}, .body_of = {.arena = arena},
                    .escapes.seen.arena = arena};
}

bool sort_is_native(const Sort *sort) {
    return value_default(sort).kind != VALUE_UNKNOWN;
}

static bool is_foreign_sort(const Sort *sort) {
    return sort != &sort_regex && !sort_is_native(sort);
}

static bool may_divide_by_zero(const Term *division) {
    for (uint32_t i = 1; i < division->count; i++) {
        const Term *divisor = division->args[i];
        if (divisor->op == OP_SUBTRACT && divisor->count == 1) divisor = divisor->args[0];
        if (divisor->op != OP_INTEGER || !divisor->integer.small) return true;
    }
    return false;
}

bool term_is_foreign(const Term *term) {
    if (is_foreign_sort(term->sort) || term_is_binder(term)) return true;
    for (uint32_t i = 0; i < term->count; i++)
        if (is_foreign_sort(term->args[i]->sort)) return true;
    switch (term->op) {
    case OP_APPLY: return term->count && term->symbol->kind != SYMBOL_RECURSIVE;
    case OP_DIV:
    case OP_MOD: return may_divide_by_zero(term);
    case OP_REM:
    case OP_AT_MOST:
    case OP_AT_LEAST: return true;
    default: return false;
    }
}

static bool is_nonlinear(const Term *term) {
    if (term->op != OP_MULTIPLY) return term->op == OP_POWER && term_has_variable(term);
    uint32_t factors = 0;
    for (uint32_t i = 0; i < term->count; i++) factors += term_has_variable(term->args[i]);
    return factors > 1;
}

// A regex variable is as a rule a name for a constant.
static bool is_stubborn(const Term *opaque) {
    if (opaque->op == OP_EQUAL || opaque->op == OP_APPLY) return false;
    return term_has_variable(opaque);
}

static bool is_extensional(const Term *term) {
    if (term->op != OP_EQUAL && term->op != OP_DISTINCT) return false;
    const Sort *sort = term->args[0]->sort;
    for (uint32_t i = 0; sort->kind == SORT_ARRAY && i + 1 < sort->count; i++)
        if (sort->args[i]->kind == SORT_DECLARED) return true;
    return false;
}

static unsigned own_contents(const Term *term) {
    unsigned contents = 0;
    if (term_is_text(term) || term->sort == &sort_regex) contents |= HAS_TEXT;
    if (term_is_foreign(term)) contents |= HAS_FOREIGN;
    if ((term->op == OP_DIV || term->op == OP_MOD || term->op == OP_REM) &&
        may_divide_by_zero(term))
        contents |= HAS_QUOTIENT;
    if (is_nonlinear(term)) contents |= HAS_NONLINEAR;
    if (term_has_symbol(term, SYMBOL_RECURSIVE)) contents |= HAS_RECURSION;
    if (term_has_symbol(term, SYMBOL_BOUND)) contents |= HAS_BOUND;
    if (term_has_symbol(term, SYMBOL_DECLARED)) contents |= HAS_DECLARED;
    if (term_is_access(term)) contents |= HAS_ACCESS;
    if (is_extensional(term)) contents |= HAS_EXTENSIONAL;
    if (spelling_of(term).shape == SHAPE_NONE)
        contents |= HAS_OPAQUE | (is_stubborn(term) ? HAS_STUBBORN : 0);
    return contents;
}

static void meet_function(Survey *self, const Symbol *function) {
    if (!map_add(&self->body_of, (uintptr_t)function)) return;
    const Term *body = function->body ? expander_expand(&self->expander, function->body) : NULL;
    if (!body || body->flags & TERM_HAS_ERROR) return;
    map_put(&self->body_of, (uintptr_t)function, body);
    array_push(self->arena, &self->bodies, body);
}

static unsigned walk_contents(Survey *self, const Term *root) {
    TermWalk walk = term_walk(self->arena, root, &self->contents);
    for (const Term *term; (term = term_walk_next(&walk));) {
        uint64_t contents = own_contents(term);
        if (contents & HAS_RECURSION) meet_function(self, term->symbol);
        for (uint32_t i = 0; i < term->count; i++)
            contents |= map_find(&self->contents, term->args[i]->id)->number;
        map_slot(&self->contents, term->id)->number = contents;
    }
    return (unsigned)map_find(&self->contents, root->id)->number;
}

unsigned survey_of(Survey *self, const Term *term) {
    unsigned contents = walk_contents(self, term);
    while (self->surveyed < self->bodies.count)
        self->recursion |= walk_contents(self, self->bodies.items[self->surveyed++]) & ~HAS_BOUND;
    return contents & HAS_RECURSION ? contents | self->recursion : contents;
}
