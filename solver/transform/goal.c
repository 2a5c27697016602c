#include "solver/transform/goal.h"

// Two ropes are only known to be equal if they are one. So a variable whose value is a rope takes
// that of the term that it is asserted to equal, another variable being the last resort.
static void define_ropes(const Goal *self, Evaluator *evaluator, bool by_variables) {
    Terms stack = {0};
    Map seen = {.arena = evaluator->arena};
    array_each (assertion, &self->formulas) array_push(seen.arena, &stack, *assertion);
    while (stack.count) {
        const Term *formula = array_pop(&stack), *const *args = formula->args;
        for (uint32_t i = 0; formula->op == OP_AND && i < formula->count; i++)
            if (map_add(&seen, args[i]->id)) array_push(seen.arena, &stack, args[i]);
        for (int side = 0; formula->op == OP_EQUAL && formula->count == 2 && side < 2; side++)
            if (term_is_variable(args[side]) && term_is_variable(args[!side]) == by_variables &&
                model_get(evaluator->model, args[side]->symbol).kind == VALUE_ROPE &&
                evaluator_define(evaluator, args[side], args[!side]))
                break;
    }
}

Judgement goal_judge(Solver *solver, const Goal *self, const Model *model) {
    ArenaMark mark = arena_mark(&solver->work.scratch);
    Evaluator evaluator = solver_evaluator(solver, &solver->work.scratch, model, self->strict);
    define_ropes(self, &evaluator, false);
    define_ropes(self, &evaluator, true);
    Value value = value_bool(true);
    for (uint32_t i = 0; i < self->formulas.count && value_equal(value, value_bool(true)); i++)
        value = evaluator_value(&evaluator, self->formulas.items[i]);
    arena_release(&solver->work.scratch, mark);
    return (Judgement){value_equal(value, value_bool(true)),
                       value.kind == VALUE_UNKNOWN &&
                           (!evaluator.allowance || evaluator.ropes.count),
                       evaluator.out_of_range.count > 0};
}
