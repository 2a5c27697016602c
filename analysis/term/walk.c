#include "analysis/term/walk.h"

TermWalk term_walk(Arena *arena, const Term *root, const Map *done) {
    return (TermWalk){
        .arena = arena, .done = done, .top = {map_find(done, root->id) ? NULL : root}};
}

const Term *term_walk_next(TermWalk *self) {
    const Term *term = self->top.term;
    while (term && self->top.next < term->count && (!self->descends || self->descends(term))) {
        const Term *arg = term->args[self->top.next++];
        if (map_find(self->done, arg->id)) continue;
        if (arg->count == 0) return arg;
        array_push(self->arena, &self->stack, self->top);
        self->top = (TermWalkFrame){term = arg, 0};
    }
    self->top = self->stack.count ? array_pop(&self->stack) : (TermWalkFrame){0};
    return term;
}

const Term *term_map_args(TermStore *store, const Term *self, const Map *images, Arena *arena,
                          Terms *scratch) {
    bool changed = false;
    scratch->count = 0;
    for (uint32_t i = 0; i < self->count; i++) {
        array_push(arena, scratch, map_get(images, self->args[i]->id));
        changed |= array_last(scratch) != self->args[i];
    }
    return changed ? term_with_args(store, self, scratch->items) : self;
}

const Term *term_substitute(TermStore *store, Arena *arena, const Term *root, Map *images) {
    Terms scratch = {0};
    TermWalk walk = term_walk(arena, root, images);
    for (const Term *term; (term = term_walk_next(&walk));)
        map_put(images, term->id, term_map_args(store, term, images, arena, &scratch));
    return map_get(images, root->id);
}
