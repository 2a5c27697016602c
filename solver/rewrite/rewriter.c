#include "solver/rewrite/rewriter.h"

#include "analysis/encoding/encoding.h"
#include "analysis/term/walk.h"

enum {
    GROUND_ALLOWANCE = 1 << 26, // for one ground term
    LARGEST_FOLDED = 1 << 24,
};

Rewriter rewriter_new(Workspace *work, TermStore *store, Arena *arena, Evaluator *ground) {
    Map empty = {.arena = arena};
    return (Rewriter){work, store, arena, ground, empty, empty, empty, empty, empty, 0};
}

static Value ground_value(Rewriter *self, const Term *term) {
    if (!term_is_ground(term)) return (Value){.kind = VALUE_UNKNOWN};
    self->ground->allowance = GROUND_ALLOWANCE;
    Value value = evaluator_value(self->ground, term);
    budget_spend(&self->work->budget, GROUND_ALLOWANCE - self->ground->allowance);
    return value;
}

const Regex *rewriter_regex(Rewriter *self, const Term *term) {
    Value value = ground_value(self, term);
    return value.kind == VALUE_REGEX ? value.regex : NULL;
}

bool rewriter_word(Rewriter *self, const Term *term, Word *word) {
    Value value = ground_value(self, term);
    if (value.kind != VALUE_STRING && value.kind != VALUE_SEQUENCE) return false;
    *word = encoding_word(self->arena, value);
    return true;
}

// NULL if the term is not ground, or has no literal of a bearable size.
static const Term *fold(Rewriter *self, const Term *term) {
    if (!term_is_ground(term)) return NULL;
    if (term->count == 0) return term;
    Value value = ground_value(self, term);
    if (value.kind == VALUE_REGEX) return term;
    return value_size(value) <= LARGEST_FOLDED ? value_term(self->store, value) : NULL;
}

static const Term *assumed(Rewriter *self, const Term *term) {
    const Term *truth = term->sort == &sort_bool ? map_get(&self->truths, term->id) : NULL;
    return truth ? truth : term;
}

const Term *make_plain(Rewriter *self, Op op, const Sort *sort, const Term *const *args,
                       size_t count) {
    budget_spend(&self->work->budget, count);
    const Term *term = term_make(self->store, op, sort, args, count), *value = fold(self, term);
    return value ? value : assumed(self, term);
}

void rewriter_assume(Rewriter *self, const Term *formula) {
    bool truth = formula->op != OP_NOT;
    const Term *atom = truth ? formula : formula->args[0];
    map_put(&self->truths, atom->id, make_bool(self, truth));
    interval_assume(self, atom, truth);
}

const Term *rewrite_top(Rewriter *self, const Term *term) {
    static const Term *(*const rules[])(Rewriter *, const Term *) = {
        fold, rewrite_boolean, rewrite_integer, rewrite_string, rewrite_sequence};
    ArenaMark mark = arena_mark(&self->work->scratch);
    const Term *result = NULL;
    for (size_t i = 0; i < COUNT_OF(rules) && !result; i++) result = rules[i](self, term);
    arena_release(&self->work->scratch, mark);
    return result ? result : assumed(self, term);
}

const Term *rewrite(Rewriter *self, const Term *term) {
    Array(TermWalkFrame) stack = {0};
    Terms args = {0};
    if (!map_find(&self->images, term->id))
        array_push(self->arena, &stack, (TermWalkFrame){term, 0});
    while (stack.count) {
        TermWalkFrame *top = &array_last(&stack);
        budget_spend(&self->work->budget, 1);
        // Folding from the top takes a ground nest in one piece.
        const Term *image = top->next == 0 ? fold(self, top->term) : NULL;
        if (!image && top->next < top->term->count) {
            const Term *arg = top->term->args[top->next++];
            if (!map_find(&self->images, arg->id))
                array_push(self->arena, &stack, (TermWalkFrame){arg, 0});
            continue;
        }
        if (!image)
            image = rewrite_top(
                self, term_map_args(self->store, top->term, &self->images, self->arena, &args));
        map_put(&self->images, top->term->id, image);
        stack.count--;
    }
    return map_get(&self->images, term->id);
}
