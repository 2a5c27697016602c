// An assertion relies on an access out of range if it is not true under strict bounds.
#include "solver/driver/bounds.h"

#include "solver/transform/lower.h"

typedef struct {
    Solver *solver;
    Part *part;
    Array(SolvePlace) accesses; // that the part's model needs
    Ticks end;
} Search;

// Follows what is undefined down to the accesses that make it so.
static void add_origins(Search *self, Evaluator *strict, Map *seen, SolvePlace place) {
    Terms stack = {0};
    array_push(strict->arena, &stack, place.term);
    while (stack.count) {
        const Term *term = array_pop(&stack);
        if (!map_add(seen, term->id)) continue;
        uint32_t height = stack.count;
        for (uint32_t i = term->count; i-- > 0;) {
            const Value *value = map_get(&strict->values, term->args[i]->id);
            if (value && value->kind == VALUE_UNDEFINED)
                array_push(strict->arena, &stack, term->args[i]);
        }
        if (stack.count == height)
            array_push(&self->solver->work.lasting, &self->accesses,
                       (SolvePlace){place.assertion, term});
    }
}

static void list_accesses(Search *self) {
    Arena *scratch = &self->solver->work.scratch;
    const Goal *goal = self->part->goal;
    ArenaMark mark = arena_mark(scratch);
    Evaluator strict = solver_evaluator(self->solver, scratch, &self->part->model, true);
    Map seen = {.arena = scratch};
    self->accesses.count = 0;
    for (uint32_t i = 0; i < goal->formulas.count; i++) {
        SolvePlace place = {goal->origins.items[i], goal->formulas.items[i]};
        if (evaluator_value(&strict, place.term).kind == VALUE_UNDEFINED)
            add_origins(self, &strict, &seen, place);
    }
    arena_release(scratch, mark);
}

// Takes a model of the formulas for the part, if one is found in the ticks that are left.
static bool find_model(Search *self, Terms formulas, bool strict) {
    Decision decision;
    driver_decide(&decision, self->solver, (Goal){FORM_NO_FALLBACK, formulas, .strict = strict},
                  ticks_left(self->end, self->solver->work.budget.ticks));
    decision_close(&decision);
    if (decision.verdict == VERDICT_SAT) self->part->model = decision.parts.items[0].model;
    return decision.verdict == VERDICT_SAT;
}

// Asks for one access after another to be in range, and keeps each wish that can be met.
static void bring_in_range(Search *self) {
    Workspace *work = &self->solver->work;
    Terms formulas = {0};
    Map tried = {.arena = &work->lasting};
    array_each (formula, &self->part->goal->formulas) array_push(tried.arena, &formulas, *formula);
    for (uint32_t i = 0;
         i < self->accesses.count && tried.count < work->options.in_range_accesses;) {
        const Term *access = self->accesses.items[i++].term;
        if (access->count < 2 || !map_add(&tried, access->id)) continue;
        array_push(tried.arena, &formulas, lowering_in_range(self->solver->store, access));
        if (!find_model(self, formulas, false)) {
            formulas.count--;
            continue;
        }
        list_accesses(self);
        i = 0;
    }
}

void bounds_prefer_in_range(Solver *solver, Part *part, Arena *arena, SolveResult *result) {
    Search self = {solver, part,
                   .end = solver->work.budget.ticks + solver->work.options.in_range_ticks};
    if (part->leaves_range) list_accesses(&self);
    // What is true under strict bounds is true under total ones.
    if (!self.accesses.count || find_model(&self, part->goal->formulas, true)) return;
    if (self.accesses.count > 1) bring_in_range(&self);
    array_each (access, &self.accesses) array_push(arena, &result->out_of_range, *access);
}
