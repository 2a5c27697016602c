// What the assertions use beyond strings, string sequences and linear integers.
#include <string.h>

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"
#include "analysis/graph/builder.h"
#include "analysis/term/walk.h"

enum { MOST_THEORIES = 6 };

static bool is_nonlinear(const Network *network, const Term *term) {
    bool divides =
        term->op == OP_DIV || term->op == OP_MOD || term->op == OP_REM || term->op == OP_DIVIDE;
    bool grows = term->op == OP_POWER || term->op == OP_INT_POW2 || term->op == OP_INT_LOG2 ||
                 term->op == OP_INT_AND;
    if (!divides && !grows && term->op != OP_MULTIPLY) return false;
    uint32_t open = 0;
    for (uint32_t i = divides; i < term->count; i++)
        open += !network_is_ground(network, term->args[i]);
    return open > (term->op == OP_MULTIPLY);
}

static const char *sort_theory(Builder *self, const Sort *sort) {
    Buffer plain = {.arena = self->network.arena}, name = {.arena = self->arena};
    buffer_add(&plain, "the sort ");
    sort_print_within(&plain, sort, DESCRIBE_SHORT);
    describe_text(&name, plain.items, plain.count);
    return name.items;
}

static const char *feature_of(const Builder *self, const Term *term) {
    if (term->op == OP_FORALL || term->op == OP_EXISTS) return "quantifiers";
    if (is_nonlinear(&self->network, term)) return "non-linear arithmetic";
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
    for (uint32_t i = 0; i < self->graph.assertions.count; i++) {
        TermWalk walk = term_walk(scratch, self->graph.assertions.items[i].term, &done);
        for (const Term *term; (term = term_walk_next(&walk));) {
            map_add(&done, term->id);
            bool native = term_is_text(term) || term->sort == &sort_bool ||
                          term->sort == &sort_int || term->sort == &sort_regex;
            if (!native && map_add(&sorts, (uintptr_t)term->sort))
                note(self, sort_theory(self, term->sort), self->commands.items[i], term);
            note(self, feature_of(self, term), self->commands.items[i], term);
        }
    }
}
