// Drops assertions in ever smaller runs, and keeps each removal after which the rest is still
// unsat. A core of k among n assertions takes about 2k log(n/k) tries, on ever fewer assertions.
// Each try has a new solver, so it shows that the rest is unsat alone, and leaves no memory behind.
#include "solver/driver/core.h"

#include <math.h>

#include "solver/transform/components.h"

// All tries are hasty at first, so that a few hard ones do not keep the easy ones from their turn.
// Each of these grows with the time of the refutation. The last holds only with no time limit.
static const double SECONDS_IN_HASTE = 0.2, SECONDS_AT_LEISURE = 2, SECONDS_FOR_ALL_TRIES = 30;
enum { GROWTH = 4 };

typedef struct {
    const Turns *refuted;
    const Terms *assertions;
    double deadline, seconds; // for all tries, and for each
    Ids core, background;
    Map needed;           // the assertions without which the rest is sat
    uint32_t from, until; // the run that is left out
    Turns trial;
} Search;

static void try_rest(void *search) {
    Search *self = search;
    Terms rest = {0};
    for (uint32_t i = 0; i < self->core.count; i++)
        if (i < self->from || i >= self->until)
            array_push(&self->trial.solver->work.lasting, &rest,
                       self->assertions->items[self->core.items[i]]);
    array_each (index, &self->background)
        array_push(&self->trial.solver->work.lasting, &rest, self->assertions->items[*index]);
    turns_decide(&self->trial, &rest);
}

// Keeps only the part of the rest that was refuted, and goes on from where the run was.
static void narrow(Search *self) {
    uint32_t width = self->until - self->from, before = 0;
    uint32_t weighed = self->core.count - width;
    self->core.count = 0;
    array_each (index, &self->trial.conflict) {
        if (*index >= weighed) break;
        before += *index < self->from;
        self->core.items[self->core.count++] =
            self->core.items[*index < self->from ? *index : *index + width];
    }
    self->until = before;
}

static void try_without_run(Search *self, double seconds) {
    const Solver *first = self->refuted->solver;
    SolveOptions options = first->options;
    options.seconds = fmin(seconds, self->seconds);
    Solver *solver = solver_new(first->store, options);
    self->trial = (Turns){solver, .z3_first = self->refuted->by_z3};
    solver_run(solver, (Share){0}, try_rest, self);
    if (self->trial.verdict == VERDICT_UNSAT) narrow(self);
    if (self->trial.verdict == VERDICT_SAT && self->until - self->from == 1)
        map_add(&self->needed, self->core.items[self->from]);
    turns_end(&self->trial);
    solver_free(solver);
}

// A conflict lies among assertions that share symbols, so those should fall into the same runs.
// Of an assertion that is repeated, only the first is kept.
static Ids by_component(const Search *self, const Ids *indices, Arena *arena) {
    Arena *scratch = &self->refuted->solver->work.lasting;
    Map firsts = {.arena = scratch};
    Terms distinct = {0};
    array_each (index, indices) {
        const Term *assertion = self->assertions->items[*index];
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
        double left = self->deadline - budget_clock();
        if (left <= 0) return;
        self->until = self->from + width < self->core.count ? self->from + width : self->core.count;
        bool leaves_nothing =
            self->until - self->from == self->core.count && !self->background.count;
        if (!leaves_nothing && !map_find(&self->needed, self->core.items[self->from]))
            try_without_run(self, left);
    }
}

Ids core_find(const Turns *refuted, const Terms *assertions, double seconds, Arena *arena) {
    const Ids *conflict = &refuted->conflict;
    if (!refuted->solver->options.core)
        return (Ids){arena_copy(arena, conflict->items, conflict->count * sizeof *conflict->items),
                     conflict->count, conflict->count};
    Search self = {refuted, assertions, refuted->solver->work.budget.deadline,
                   SECONDS_IN_HASTE + GROWTH * seconds,
                   .needed = {.arena = &refuted->solver->work.lasting}};
    const bool *background = refuted->solver->options.background;
    array_each (index, conflict) {
        Ids *list = background && background[*index] ? &self.background : &self.core;
        array_push(arena, list, *index);
    }
    self.core = by_component(&self, &self.core, arena);
    if (isinf(self.deadline))
        self.deadline = budget_clock() + SECONDS_FOR_ALL_TRIES + GROWTH * GROWTH * seconds;
    for (uint32_t width = self.core.count; width > 2;) {
        width = ((width < self.core.count ? width : self.core.count) + 1) / 2;
        sweep(&self, width);
    }
    sweep(&self, 1);
    self.seconds += SECONDS_AT_LEISURE;
    sweep(&self, 1);
    array_each (index, &self.background) array_push(arena, &self.core, *index);
    ids_normalise(&self.core);
    return self.core;
}
