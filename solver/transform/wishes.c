// Asserts the formulas that a goal only wishes for.
#include "solver/transform/transformation.h"

static void apply(Derivation *self) {
    if (!self->goal->wishes.count) return;
    Arena *arena = &self->solver->work.lasting;
    Terms formulas = {0};
    array_each (formula, &self->goal->formulas) array_push(arena, &formulas, *formula);
    array_each (wish, &self->goal->wishes) array_push(arena, &formulas, *wish);
    derivation_add(self, FORM_LOWERED, formulas);
}

const Transformation wishing = {KIND_STRENGTHENING, apply, NULL};
