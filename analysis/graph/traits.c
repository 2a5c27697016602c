#include "analysis/graph/traits.h"

#include <string.h>

#include "analysis/graph/rules.h"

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

bool sort_is_decided(const Sort *self) {
    return self == &sort_string || self == &sort_sequence || self == &sort_bool ||
           self == &sort_int || self == &sort_regex;
}

bool term_is_nonlinear(const Term *self, const Network *network) {
    bool divides =
        self->op == OP_DIV || self->op == OP_MOD || self->op == OP_REM || self->op == OP_DIVIDE;
    bool grows = self->op == OP_POWER || self->op == OP_INT_POW2 || self->op == OP_INT_LOG2 ||
                 self->op == OP_INT_AND;
    if (!divides && !grows && self->op != OP_MULTIPLY) return false;
    uint32_t open = 0;
    for (uint32_t i = divides; i < self->count; i++)
        open += network_is_open(network, self->args[i]);
    return open > (self->op == OP_MULTIPLY);
}

bool term_is_undecided(const Term *self) {
    Op op = self->op;
    for (uint32_t i = 1; (op == OP_DIV || op == OP_MOD) && i < self->count; i++)
        if (self->args[i]->op == OP_INTEGER && !self->args[i]->integer.small) return true;
    return op == OP_REM || op == OP_DIV_BY_ZERO || op == OP_MOD_BY_ZERO || op == OP_RE_REVERSE ||
           (op >= OP_AT_MOST && op <= OP_TRANSITIVE_CLOSURE) || op >= OP_ROOT_OBJECT;
}

static bool may_be_foreign(const Term *term) {
    bool is_call = term->op == OP_APPLY && !term_is_variable(term) && !term_is_transducer(term);
    return is_call || term_is_binder(term) || !sort_is_decided(term->sort) ||
           term_is_nonlinear(term, NULL) || term_is_undecided(term);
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

void traits_learn(Traits *self, const Term *term) {
    table_cover(&self->known, term->id);
    uint8_t *known = self->known.items;
    array_push(NULL, &self->stack, term);
    while (self->stack.count) {
        const Term *top = array_last(&self->stack);
        bool opaque = known[top->id] || term_is_binder(top);
        uint32_t height = self->stack.count;
        unsigned traits = TRAIT_KNOWN;
        for (uint32_t i = 0; i < top->count && !opaque; i++) {
            traits |= known[top->args[i]->id];
            if (!known[top->args[i]->id]) array_push(NULL, &self->stack, top->args[i]);
        }
        if (self->stack.count > height) continue;
        if (!opaque && term_has_variable(top)) traits |= own_traits(top);
        if (may_be_foreign(top)) traits |= TRAIT_FOREIGN;
        if (top->sort == &sort_int) traits &= ~(unsigned)TRAIT_DEPENDS;
        known[top->id] |= (uint8_t)traits;
        self->stack.count--;
    }
}

void traits_free(Traits *self) {
    array_free(&self->known);
    array_free(&self->stack);
}
