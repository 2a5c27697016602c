#include "analysis/term/expand.h"

#include "analysis/term/walk.h"

Expander expander_new(TermStore *store, Arena *arena, size_t allowance) {
    return (Expander){store, arena, allowance, {.arena = arena}};
}

static const Term *image_of(const Expander *self, const Term *term) {
    return term->flags & TERM_HAS_DEFINED ? map_get(&self->images, term->id) : term;
}

// The body of the called function for these arguments, its own calls not yet expanded.
static const Term *instantiate(Expander *self, const Term *call, const Terms *args) {
    const Symbol *symbol = call->symbol;
    if (!symbol->body) return term_make(self->store, OP_ERROR, &sort_error, NULL, 0);
    if (call->count == 0) return symbol->body;
    ArenaMark mark = arena_mark(self->arena);
    Map images = {.arena = self->arena};
    for (uint32_t i = 0; i < args->count; i++)
        map_put(&images, symbol->parameters[i]->id, args->items[i]);
    const Term *instance = term_substitute(self->store, self->arena, symbol->body, &images);
    arena_release(self->arena, mark);
    self->allowance -= images.count < self->allowance ? images.count : self->allowance;
    return self->allowance ? instance : NULL;
}

const Term *expander_expand(Expander *self, const Term *root) {
    Terms stack = {0}, args = {0};
    array_push(self->arena, &stack, root);
    while (stack.count) {
        const Term *term = array_last(&stack);
        if (image_of(self, term)) {
            stack.count--;
            continue;
        }
        uint32_t height = stack.count;
        args.count = 0;
        for (uint32_t i = 0; i < term->count; i++) {
            array_push(self->arena, &args, image_of(self, term->args[i]));
            if (!array_last(&args)) array_push(self->arena, &stack, term->args[i]);
        }
        if (stack.count > height) continue;
        bool is_call = term->op == OP_APPLY && term->symbol->kind == SYMBOL_DEFINED;
        const Term *next = is_call ? instantiate(self, term, &args)
                                   : term_with_args(self->store, term, args.items);
        if (!next) return NULL;
        if (image_of(self, next))
            map_put(&self->images, term->id, image_of(self, next));
        else
            array_push(self->arena, &stack, next);
    }
    return image_of(self, root);
}
