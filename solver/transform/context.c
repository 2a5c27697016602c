#include "solver/transform/context.h"

#include "analysis/term/walk.h"
#include "solver/arithmetic/smt.h"

enum {
    FIRST_DIGITS = 4,
    FIRST_LANGUAGE_STATES = 2048,
    EVALUATION_ALLOWANCE = 1 << 28,
    LETTERS_FOR_A_TERM = 16
};

Solver *solver_new(TermStore *store, SolveOptions options) {
    Solver *self = memory_allocate(sizeof *self);
    Arena *lasting = &self->work.lasting;
    workspace_init(&self->work, budget_new(options.seconds, options.memory_bytes));
    budget_count(&self->work.budget, &store->arena);
    self->store = store;
    self->options = options;
    self->empty = model_new(lasting);
    self->ground = solver_evaluator(self, lasting, &self->empty, false);
    self->plain = rewriter_new(&self->work, store, lasting, &self->ground);
    self->constant_reads = self->counted = self->memberships = self->traits = self->languages =
        self->differences = self->transducers = self->register_numbers = (Map){.arena = lasting};
    self->digits = FIRST_DIGITS;
    self->language_states = FIRST_LANGUAGE_STATES;
    self->reason = "no engine could decide it";
    return self;
}

void solver_free(Solver *self) {
    workspace_free(&self->work);
    memory_free(self);
}

Verdict solver_give_up(Solver *self, const char *reason, const Term *culprit) {
    self->reason = reason;
    self->culprit = culprit;
    return VERDICT_UNKNOWN;
}

static const char too_large[] = "the model is too large to be checked";

Verdict solver_give_up_on_size(Solver *self) {
    return solver_give_up(self, too_large, NULL);
}

bool solver_gave_up_on_size(const Solver *self) {
    return self->reason == too_large;
}

Stop solver_run(Solver *self, Share share, void (*attempt)(void *), void *context) {
    const Smt *outer = self->smt;
    Stop stop = workspace_run(&self->work, share, attempt, context);
    while (self->smt != outer) smt_close(self->smt);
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
    size_t letters = self->work.budget.memory_bytes / (2 * sizeof(uint32_t));
    Evaluator evaluator =
        evaluator_new(arena, self->work.regexes, model, strict,
                      letters < EVALUATION_ALLOWANCE ? letters : EVALUATION_ALLOWANCE);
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
    self->work.budget.work += allowance - evaluator.allowance;
    return satisfied;
}

Terms variables_and_size(Arena *arena, const Terms *formulas, uint32_t *size) {
    Terms variables = {0};
    *size = 0;
    Map seen = {.arena = arena};
    array_each (formula, formulas) {
        TermWalk walk = term_walk(arena, *formula, &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id)) {
            if (term_is_variable(term)) array_push(arena, &variables, term);
            *size += 1 + (term->op == OP_STRING ? term->word.length / LETTERS_FOR_A_TERM : 0);
        }
    }
    return variables;
}

Terms variables_of(Arena *arena, const Terms *formulas) {
    uint32_t size = 0;
    return variables_and_size(arena, formulas, &size);
}
