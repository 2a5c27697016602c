#include "solver/transform/components.h"

#include <stdlib.h>

#include "analysis/term/walk.h"

static uint32_t root_of(uint32_t *parents, uint32_t index) {
    while (parents[index] != index) index = parents[index] = parents[parents[index]];
    return index;
}

static bool has_variable(const Term *term) {
    return term->flags & TERM_HAS_VARIABLE;
}

typedef struct {
    Terms formulas;
    uint64_t rank;
} Group;

static int by_rank(const void *left, const void *right) {
    uint64_t a = ((const Group *)left)->rank, b = ((const Group *)right)->rank;
    return (a > b) - (a < b);
}

Components components_of(Arena *arena, const Terms *formulas) {
    uint32_t *parents = arena_new(arena, uint32_t, formulas->count);
    uint32_t *sizes = arena_new(arena, uint32_t, formulas->count);
    Map owners = {.arena = arena}; // the first formula that has each term
    for (uint32_t i = 0; i < formulas->count; i++) {
        parents[i] = i;
        const Term *formula = formulas->items[i];
        TermWalk walk = term_walk(arena, formula, &owners);
        walk.descends = has_variable;
        for (const Term *term; (term = term_walk_next(&walk)); sizes[i]++) {
            map_slot(&owners, term->id)->number = i;
            for (uint32_t k = 0; k < term->count; k++)
                if (has_variable(term->args[k]))
                    parents[root_of(parents,
                                    (uint32_t)map_find(&owners, term->args[k]->id)->number)] =
                        root_of(parents, i);
        }
        parents[root_of(parents, (uint32_t)map_find(&owners, formula->id)->number)] =
            root_of(parents, i);
    }
    Group *groups = arena_new(arena, Group, formulas->count);
    for (uint32_t i = 0; i < formulas->count; i++) {
        Group *group = &groups[root_of(parents, i)];
        array_push(arena, &group->formulas, formulas->items[i]);
        group->rank = ((group->rank >> 32) + sizes[i]) << 32 | i;
    }
    qsort(groups, formulas->count, sizeof *groups, by_rank);
    Components components = {0};
    for (uint32_t i = 0; i < formulas->count; i++)
        if (groups[i].formulas.count) array_push(arena, &components, groups[i].formulas);
    return components;
}
