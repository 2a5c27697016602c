#include "analysis/graph/traits.h"

#include <string.h>

#include "analysis/graph/rules.h"

enum { KNOWN = 0x80 };

bool term_is_binder(const Term *self) {
    return self->op == OP_FORALL || self->op == OP_EXISTS || self->op == OP_LAMBDA ||
           self->op == OP_MATCH;
}

bool term_is_text_operation(const Term *self) {
    const char *name = operator_name(self->op);
    return !strncmp(name, "str.", 4) || !strncmp(name, "seq.", 4) || !strncmp(name, "char.", 5);
}

bool term_is_transducer(const Term *self) {
    return self->op == OP_APPLY && self->symbol->kind == SYMBOL_RECURSIVE && self->count == 2 &&
           self->sort == &sort_bool && self->args[0]->sort == &sort_string &&
           self->args[1]->sort == &sort_string;
}

static unsigned equality_traits(const Term *term) {
    unsigned traits = 0, open_texts = 0;
    for (uint32_t i = 0; i < term->count; i++) {
        if (term_is_variable(term->args[i])) traits = TRAIT_BINDS;
        open_texts += term_is_text(term->args[i]) && term_has_variable(term->args[i]);
    }
    return open_texts > 1 ? traits | TRAIT_RELATES : traits;
}

static unsigned own_traits(const Term *term) {
    if (term->op == OP_EQUAL || term->op == OP_DISTINCT) return equality_traits(term);
    if (term_is_variable(term)) return term_is_text(term) ? TRAIT_DEPENDS : 0;
    if (term_is_transducer(term)) return TRAIT_RELATES;
    return sl_operand_is_doubtful(term) ? TRAIT_DOUBTFUL : 0;
}

unsigned traits_of(Traits *self, const Term *term) {
    table_cover(&self->known, term->id);
    uint8_t *known = self->known.items;
    if (!known[term->id]) array_push(NULL, &self->stack, term);
    while (self->stack.count) {
        const Term *top = array_last(&self->stack);
        bool opaque = known[top->id] || !term_has_variable(top) || term_is_binder(top);
        uint32_t height = self->stack.count;
        unsigned traits = KNOWN;
        for (uint32_t i = 0; i < top->count && !opaque; i++) {
            traits |= known[top->args[i]->id];
            if (!known[top->args[i]->id]) array_push(NULL, &self->stack, top->args[i]);
        }
        if (self->stack.count > height) continue;
        if (!opaque) traits |= own_traits(top);
        if (top->sort == &sort_int) traits &= ~(unsigned)TRAIT_DEPENDS;
        known[top->id] |= (uint8_t)traits;
        self->stack.count--;
    }
    return known[term->id] & ~(unsigned)KNOWN;
}

void traits_free(Traits *self) {
    array_free(&self->known);
    array_free(&self->stack);
}
