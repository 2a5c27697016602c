#include "solver/driver/decide.h"

#include "solver/driver/schedule.h"
#include "solver/transform/lower.h"

// Enters the reads that are out of range into the model. Where two of them are the same read but
// have different strings, adds the lemma that forbids it.
static void enter_reads(Decision *self, Lowering *lowering, Evaluator *evaluator, Terms *formulas) {
    Arena *arena = self->model.arena;
    Model open = model_new(arena); // the evaluator must go on seeing no reads
    LoweredRead *firsts = arena_new(arena, LoweredRead, lowering->reads.count);
    array_each (read, &lowering->reads) {
        if (!value_equal(evaluator_value(evaluator, read->in_range), value_bool(false))) continue;
        OpenRead entry = {evaluator_value(evaluator, read->sequence).sequence,
                          evaluator_value(evaluator, read->index).integer,
                          evaluator_value(evaluator, read->open).word};
        const OpenRead *same = model_find_read(&open, entry.sequence, entry.index);
        if (!same) {
            firsts[open.reads.count] = *read;
            array_push(arena, &open.reads, entry);
        } else if (!word_equal(same->element, entry.element)) {
            array_push(arena, formulas,
                       lowering_congruence(lowering, firsts[same - open.reads.items], *read));
        }
    }
    self->model.reads = open.reads;
}

// Two ropes are only known to be equal if they are one. So a variable whose value is a rope takes
// that of the term that it is asserted to equal, another variable being the last resort.
static void define_ropes(const Decision *self, Evaluator *evaluator, bool by_variables) {
    Terms stack = {0};
    Map seen = {.arena = evaluator->arena};
    array_each (assertion, &self->assertions) array_push(seen.arena, &stack, *assertion);
    while (stack.count) {
        const Term *formula = array_pop(&stack), *const *args = formula->args;
        for (uint32_t i = 0; formula->op == OP_AND && i < formula->count; i++)
            if (map_add(&seen, args[i]->id)) array_push(seen.arena, &stack, args[i]);
        for (int side = 0; formula->op == OP_EQUAL && formula->count == 2 && side < 2; side++)
            if (term_is_variable(args[side]) && term_is_variable(args[!side]) == by_variables &&
                model_get(&self->model, args[side]->symbol).kind == VALUE_ROPE &&
                evaluator_define(evaluator, args[side], args[!side]))
                break;
    }
}

// After false, `exhausted` tells whether the evaluator gave up.
static bool confirms(Decision *self, bool *exhausted) {
    Solver *solver = self->solver;
    ArenaMark mark = arena_mark(&solver->work.scratch);
    Evaluator evaluator =
        solver_evaluator(solver, &solver->work.scratch, &self->model, self->strict);
    define_ropes(self, &evaluator, false);
    define_ropes(self, &evaluator, true);
    Value value = value_bool(true);
    for (uint32_t i = 0; i < self->assertions.count && value_equal(value, value_bool(true)); i++)
        value = evaluator_value(&evaluator, self->assertions.items[i]);
    arena_release(&solver->work.scratch, mark);
    *exhausted = value.kind == VALUE_UNKNOWN && (!evaluator.allowance || evaluator.ropes.count);
    self->leaves_range = evaluator.out_of_range.count > 0;
    return value_equal(value, value_bool(true));
}

static Verdict run(Decision *self) {
    Solver *solver = self->solver;
    Arena *arena = &solver->work.lasting;
    Lowering lowering = lowering_new(&solver->plain, self->strict);
    Terms formulas = {0};
    array_each (assertion, &self->assertions)
        array_push(arena, &formulas, lowering_assertion(&lowering, *assertion));
    for (;; solver->counters[COUNTER_REFINEMENTS]++) {
        uint32_t count = formulas.count;
        self->model = model_new(arena);
        Verdict verdict = schedule_decide(solver, &formulas, &self->model, 0);
        if (verdict != VERDICT_SAT) return verdict;
        Evaluator evaluator = solver_evaluator(solver, arena, &self->model, false);
        enter_reads(self, &lowering, &evaluator, &formulas);
        bool exhausted = false;
        if (confirms(self, &exhausted)) return VERDICT_SAT;
        if (exhausted && !lowering.foreign) return solver_give_up_on_size(solver);
        if (formulas.count == count) break;
    }
    if (lowering.foreign)
        return solver_give_up(
            solver, "this is outside the theories of strings, string sequences and integers",
            lowering.foreign);
    return solver_give_up(solver, "the model that was found could not be confirmed", NULL);
}

static void attempt(void *decision) {
    Decision *self = decision;
    self->verdict = run(self);
}

Stop decide(Decision *self, Share share) {
    self->verdict = VERDICT_UNKNOWN;
    return solver_run(self->solver, share, attempt, self);
}
