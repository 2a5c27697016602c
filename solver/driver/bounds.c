// An assertion relies on an access out of range if it is not true under strict bounds.
#include "solver/driver/bounds.h"

#include "solver/transform/lower.h"

enum { MOST_WISHES = 8 };

static const double SECONDS_FOR_IN_RANGE = 0.5;

// Follows what is undefined down to the accesses that make it so.
static void add_origins(Evaluator *strict, Map *seen, SolvePlace place, Arena *arena,
                        SolveResult *result) {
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
            array_push(arena, &result->out_of_range, (SolvePlace){place.assertion, term});
    }
}

static void list_accesses(const Decision *decision, Arena *arena, SolveResult *result) {
    Solver *solver = decision->solver;
    ArenaMark mark = arena_mark(&solver->work.scratch);
    Evaluator strict = solver_evaluator(solver, &solver->work.scratch, &decision->model, true);
    Map seen = {.arena = strict.arena};
    result->out_of_range.count = 0;
    for (uint32_t i = 0; i < decision->assertions.count; i++) {
        SolvePlace place = {i, decision->assertions.items[i]};
        if (evaluator_value(&strict, place.term).kind == VALUE_UNDEFINED)
            add_origins(&strict, &seen, place, arena, result);
    }
    arena_release(&solver->work.scratch, mark);
}

// Asks for one access after another to be in range, and keeps each wish that can be met.
static void bring_in_range(Decision *decision, double deadline, Arena *arena, SolveResult *result) {
    Solver *solver = decision->solver;
    Decision wishing = {.solver = solver};
    Map tried = {.arena = &solver->work.lasting};
    array_each (assertion, &decision->assertions)
        array_push(tried.arena, &wishing.assertions, *assertion);
    for (uint32_t i = 0; i < result->out_of_range.count && tried.count < MOST_WISHES;) {
        const Term *access = result->out_of_range.items[i++].term;
        double seconds = deadline - budget_clock();
        if (seconds <= 0) return;
        if (access->count < 2 || !map_add(&tried, access->id)) continue;
        array_push(tried.arena, &wishing.assertions, lowering_in_range(solver->store, access));
        decide(&wishing, (Share){.seconds = seconds});
        wishing.assertions.count -= wishing.verdict != VERDICT_SAT;
        if (wishing.verdict != VERDICT_SAT) continue;
        decision->model = wishing.model;
        list_accesses(decision, arena, result);
        i = 0;
    }
}

void bounds_prefer_in_range(Decision *decision, Arena *arena, SolveResult *result) {
    if (decision->leaves_range) list_accesses(decision, arena, result);
    if (!result->out_of_range.count) return;
    double deadline = budget_clock() + SECONDS_FOR_IN_RANGE;
    Decision strict = {
        .solver = decision->solver, .assertions = decision->assertions, .strict = true};
    decide(&strict, (Share){.seconds = SECONDS_FOR_IN_RANGE});
    if (strict.verdict == VERDICT_SAT) {
        decision->model = strict.model; // what is true under strict bounds is true under total ones
        result->out_of_range.count = 0;
    } else if (result->out_of_range.count > 1) {
        bring_in_range(decision, deadline, arena, result);
    }
}
