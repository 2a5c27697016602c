// An assertion relies on an access out of range if it is not true under strict bounds.
#include "solver/bounds.h"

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

void bounds_prefer_in_range(Decision *decision, Arena *arena, SolveResult *result) {
    Solver *solver = decision->solver;
    ArenaMark mark = arena_mark(&solver->work.scratch);
    Evaluator strict = solver_evaluator(solver, &solver->work.scratch, &decision->model, true);
    Map seen = {.arena = strict.arena};
    for (uint32_t i = 0; i < decision->assertions.count && decision->leaves_range; i++) {
        SolvePlace place = {i, decision->assertions.items[i]};
        if (evaluator_value(&strict, place.term).kind == VALUE_UNDEFINED)
            add_origins(&strict, &seen, place, arena, result);
    }
    arena_release(&solver->work.scratch, mark);
    if (!result->out_of_range.count) return;
    Decision in_range = {.solver = solver, .assertions = decision->assertions, .strict = true};
    decide(&in_range, (Slice){.seconds = SECONDS_FOR_IN_RANGE});
    if (in_range.verdict != VERDICT_SAT) return;
    decision->model = in_range.model; // what is true under strict bounds is true under total ones
    result->out_of_range.count = 0;
}
