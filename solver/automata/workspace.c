#include "solver/automata/workspace.h"

void workspace_init(Workspace *self, Budget budget, Tuning options) {
    *self = (Workspace){.budget = budget, .options = options, .regexes = regex_store_new()};
    self->costs.arena = self->actions.arena = &self->lasting;
    self->cost_sums.arena = self->regex_steps.arena = self->languages.arena =
        self->defined_transducers.arena = &self->lasting;
    interner_add(&self->costs, NULL, 0); // so that number 0 means "none" in both
    interner_add(&self->actions, NULL, 0);
    budget_count(&self->budget, &self->lasting);
    budget_count(&self->budget, &self->branch);
    budget_count(&self->budget, &self->scratch);
    budget_count(&self->budget, &self->regexes->arena);
}

void workspace_free(Workspace *self) {
    arena_free(&self->lasting);
    arena_free(&self->branch);
    arena_free(&self->scratch);
    regex_store_free(self->regexes);
}
