#include "solver/transform/context.h"

#include "analysis/term/walk.h"

enum { LETTERS_FOR_A_TICK = 4 };

Solver *solver_new(TermStore *store, Budget budget, Tuning options) {
    Solver *self = memory_allocate(sizeof *self);
    Arena *lasting = &self->work.lasting;
    workspace_init(&self->work, budget, options);
    budget_count(&self->work.budget, &store->arena);
    self->store = store;
    self->empty = model_new(lasting);
    self->ground = solver_evaluator(self, lasting, &self->empty, false);
    self->plain = rewriter_new(&self->work, store, lasting, &self->ground);
    self->encoder = encoder_new(&self->plain);
    self->traits.arena = lasting;
    return self;
}

void solver_free(Solver *self) {
    workspace_free(&self->work);
    memory_free(self);
}

Stop solver_run(Solver *self, Ticks allowance, void (*attempt)(void *), void *context) {
    ArenaMark mark = arena_mark(&self->work.scratch);
    Stop stop = budget_run(&self->work.budget, allowance, attempt, context);
    arena_release(&self->work.scratch, mark);
    if (stop != STOP_NONE) {
        self->plain.depth = 0;
        evaluator_recover(&self->ground);
    }
    return stop;
}

static void check_budget(void *budget) {
    budget_check(budget);
}

Evaluator solver_evaluator(Solver *self, Arena *arena, const Model *model, bool strict) {
    size_t fitting = self->work.budget.memory_bytes / (2 * sizeof(uint32_t));
    size_t allowed = self->work.options.model_letters;
    Evaluator evaluator = evaluator_new(arena, self->work.regexes, model, strict,
                                        fitting < allowed ? fitting : allowed);
    evaluator.look_up = check_budget;
    evaluator.context = &self->work.budget;
    return evaluator;
}

bool solver_satisfies(Solver *self, const Model *model, const Terms *formulas) {
    ArenaMark mark = arena_mark(&self->work.scratch);
    Evaluator evaluator = solver_evaluator(self, &self->work.scratch, model, false);
    size_t allowance = evaluator.allowance;
    bool satisfied = true;
    for (uint32_t i = 0; i < formulas->count && satisfied; i++)
        satisfied = value_equal(evaluator_value(&evaluator, formulas->items[i]), value_bool(true));
    arena_release(&self->work.scratch, mark);
    self->work.budget.ticks +=
        (allowance - evaluator.allowance) / LETTERS_FOR_A_TICK + evaluator.values.count;
    return satisfied;
}

Model solver_keep(Solver *self, const Model *model, const Terms *variables) {
    Model kept = model_new(&self->work.lasting);
    array_each (variable, variables) {
        const Symbol *symbol = (*variable)->symbol;
        model_set(&kept, symbol, value_copy(kept.arena, model_get(model, symbol)));
    }
    return kept;
}

Terms variables_of(Arena *arena, const Terms *formulas) {
    Terms variables = {0};
    Map seen = {.arena = arena};
    array_each (formula, formulas) {
        TermWalk walk = term_walk(arena, *formula, &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id))
            if (term_is_variable(term)) array_push(arena, &variables, term);
    }
    return variables;
}
