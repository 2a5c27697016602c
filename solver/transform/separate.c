// Formulas that share no variable are solved apart.
#include "analysis/term/walk.h"
#include "solver/transform/components.h"
#include "solver/transform/transformation.h"

enum { LETTERS_FOR_A_TERM = 16 };

static void measure(Workspace *work, Goal *goal) {
    ArenaMark mark = arena_mark(&work->scratch);
    Map seen = {.arena = &work->scratch};
    array_each (formula, &goal->formulas) {
        TermWalk walk = term_walk(seen.arena, *formula, &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id)) {
            size_t letters = term->op == OP_STRING ? term->word.length : 0;
            if (term_is_variable(term)) array_push(&work->lasting, &goal->variables, term);
            if (letters > goal->longest_literal) goal->longest_literal = letters;
            goal->size += 1 + letters / LETTERS_FOR_A_TERM;
        }
    }
    arena_release(&work->scratch, mark);
    budget_spend(&work->budget, goal->size);
}

static void apply(Derivation *self) {
    Workspace *work = &self->solver->work;
    Components components = components_of(&work->scratch, &self->goal->formulas);
    array_each (component, &components) {
        Terms formulas = {0};
        array_each (formula, component) array_push(&work->lasting, &formulas, *formula);
        measure(work, derivation_add(self, FORM_COMPONENT, formulas));
    }
}

const Transformation separation = {KIND_EQUIVALENT, apply, NULL};
