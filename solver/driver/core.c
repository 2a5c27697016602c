// Drops assertions in ever smaller runs, and keeps each removal after which the rest is still
// unsat. A core of k among n assertions takes about 2k log(n/k) tries, on ever fewer assertions.
// Each try has a new solver, so it shows that the rest is unsat alone, and leaves no memory behind.
#include "solver/driver/core.h"

#include <string.h>

#include "solver/driver/driver.h"
#include "solver/transform/components.h"

typedef struct {
    Solver *solver;
    const Goal *all;
    Tuning options;
    Ticks left, each; // for all tries, and for one
    Ids core, background;
    Map needed;           // the assertions without which the rest is sat
    uint32_t from, until; // the run that is left out
    Solver *trial;
    Decision decision;
} Search;

static void add_assertion(Search *self, Goal *goal, uint32_t index) {
    Arena *arena = &self->trial->work.lasting;
    array_push(arena, &goal->origins, goal->formulas.count);
    array_push(arena, &goal->formulas, self->all->formulas.items[index]);
}

static void try_rest(void *search) {
    Search *self = search;
    Goal rest = {self->all->form, .strict = self->all->strict};
    for (uint32_t i = 0; i < self->core.count; i++)
        if (i < self->from || i >= self->until) add_assertion(self, &rest, self->core.items[i]);
    array_each (index, &self->background) add_assertion(self, &rest, *index);
    driver_decide(&self->decision, self->trial, rest, ticks_least(self->each, self->left));
    ids_normalise(&self->decision.conflict);
}

// Keeps only the part of the rest that was refuted, and goes on from where the run was.
static void narrow(Search *self) {
    uint32_t width = self->until - self->from, before = 0;
    uint32_t weighed = self->core.count - width;
    self->core.count = 0;
    array_each (index, &self->decision.conflict) {
        if (*index >= weighed) break;
        before += *index < self->from;
        self->core.items[self->core.count++] =
            self->core.items[*index < self->from ? *index : *index + width];
    }
    self->until = before;
}

static void try_without_run(Search *self) {
    Solver *solver = self->solver;
    Budget budget = budget_new(0, solver->work.budget.memory_bytes);
    budget.deadline = solver->work.budget.deadline;
    self->trial = solver_new(solver->store, budget, self->options);
    self->trial->isolate = solver->isolate;
    self->trial->context = solver->context;
    self->decision = (Decision){0};
    solver_run(self->trial, TICKS_UNLIMITED, try_rest, self);
    Verdict verdict = self->decision.verdict;
    if (verdict == VERDICT_UNSAT) narrow(self);
    self->left = ticks_left(self->left, self->trial->work.budget.ticks);
    solver->isolate = self->trial->isolate;
    solver->work.budget.deadline = self->trial->work.budget.deadline;
    decision_close(&self->decision);
    solver_free(self->trial);
    if (verdict == VERDICT_SAT && self->until - self->from == 1)
        map_add(&self->needed, self->core.items[self->from]);
}

// A conflict lies among assertions that share symbols, so those should fall into the same runs.
// Of an assertion that is repeated, only the first is kept.
static Ids by_component(const Search *self, const Ids *indices, Arena *arena) {
    Arena *scratch = &self->solver->work.lasting;
    Map firsts = {.arena = scratch};
    Terms distinct = {0};
    array_each (index, indices) {
        const Term *assertion = self->all->formulas.items[*index];
        if (!map_add(&firsts, assertion->id)) continue;
        map_slot(&firsts, assertion->id)->number = *index;
        array_push(scratch, &distinct, assertion);
    }
    Ids order = {0};
    Components components = components_of(scratch, &distinct);
    array_each (component, &components)
        array_each (assertion, component)
            array_push(arena, &order, (uint32_t)map_find(&firsts, (*assertion)->id)->number);
    return order;
}

static void sweep(Search *self, uint32_t width) {
    for (self->from = 0; self->from < self->core.count; self->from = self->until) {
        if (!self->left || budget_clock() >= self->solver->work.budget.deadline) return;
        self->until = self->from + width < self->core.count ? self->from + width : self->core.count;
        bool leaves_nothing =
            self->until - self->from == self->core.count && !self->background.count;
        if (!leaves_nothing && !map_find(&self->needed, self->core.items[self->from]))
            try_without_run(self);
    }
}

// Where Z3 has refuted the whole, it is the likelier to refute a part.
static Tuning options_for_tries(Tuning options, const SolveResult *result) {
    if (strcmp(result->engine, "smtseq") == 0) return options;
    uint32_t procedure = options.procedure;
    options.procedure = options.fallback;
    options.fallback = procedure;
    options.fallback_delay = 0;
    return options;
}

// All tries are hasty at first, so that a few hard ones do not keep the easy ones from their turn.
void core_minimise(Solver *solver, const Goal *all, const bool *background, Arena *arena,
                   SolveResult *result) {
    const Tuning *options = &solver->work.options;
    Ticks growth = options->core_growth * result->ticks;
    Search self = {solver,
                   all,
                   options_for_tries(*options, result),
                   options->core_ticks + options->core_growth * growth,
                   options->core_hasty_ticks + growth,
                   .needed = {.arena = &solver->work.lasting}};
    array_each (index, &result->core) {
        Ids *list = background && background[*index] ? &self.background : &self.core;
        array_push(arena, list, *index);
    }
    self.core = by_component(&self, &self.core, arena);
    for (uint32_t width = self.core.count; width > 2;) {
        width = ((width < self.core.count ? width : self.core.count) + 1) / 2;
        sweep(&self, width);
    }
    sweep(&self, 1);
    self.each += options->core_patient_ticks;
    sweep(&self, 1);
    array_each (index, &self.background) array_push(arena, &self.core, *index);
    ids_normalise(&self.core);
    result->core = self.core;
}
