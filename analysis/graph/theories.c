// What the assertions use beyond strings, string sequences and linear integers.
#include <string.h>

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "analysis/graph/builder.h"
#include "analysis/term/walk.h"

enum { MOST_THEORIES = 6 };

static const char *sort_theory(Builder *self, const Sort *sort) {
    Buffer plain = {.arena = self->network.arena}, name = {.arena = self->arena};
    buffer_add(&plain, "the sort ");
    sort_print_within(&plain, sort, DESCRIBE_SHORT);
    describe_text(&name, plain.items, plain.count);
    return name.items;
}

static const char *feature_of(const Builder *self, const Term *term) {
    if (term->op == OP_FORALL || term->op == OP_EXISTS) return "quantifiers";
    if (term_is_nonlinear(term, &self->network)) return "non-linear arithmetic";
    if (term_is_undecided(term))
        return term->op == OP_DIV || term->op == OP_MOD
                   ? "division by zero"
                   : arena_format(self->arena, "`%s`", operator_name(term->op));
    if (term->op != OP_APPLY || term_is_variable(term) || term_is_transducer(term)) return NULL;
    if (term->symbol->kind == SYMBOL_RECURSIVE) return "recursive functions";
    return term->symbol->kind == SYMBOL_DECLARED ? "uninterpreted functions" : NULL;
}

static void note(Builder *self, const char *name, uint32_t command, const Term *term) {
    Graph *graph = &self->graph;
    if (!name || graph->theories.count == MOST_THEORIES) return;
    array_each (theory, &graph->theories)
        if (strcmp(theory->name, name) == 0) return;
    array_push(self->arena, &graph->theories,
               (GraphTheory){name, locator_find(&self->locator, command, term)});
}

void builder_add_theories(Builder *self) {
    Arena *scratch = self->network.arena;
    Map done = {.arena = scratch}, sorts = {.arena = scratch};
    array_each (fact, &self->foreign) {
        TermWalk walk = term_walk(scratch, fact->atom, &done);
        for (const Term *term; (term = term_walk_next(&walk));) {
            map_add(&done, term->id);
            if (!sort_is_decided(term->sort) && map_add(&sorts, (uintptr_t)term->sort))
                note(self, sort_theory(self, term->sort), fact->command, term);
            note(self, feature_of(self, term), fact->command, term);
        }
    }
}
