#include "solver/decide.h"

#include "solver/rewrite/lower.h"
#include "solver/schedule.h"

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

// After false, `exhausted` tells whether the evaluator gave up.
static bool confirms(Decision *self, bool *exhausted) {
    Solver *solver = self->solver;
    ArenaMark mark = arena_mark(&solver->work.scratch);
    Evaluator evaluator =
        solver_evaluator(solver, &solver->work.scratch, &self->model, self->strict);
    bool confirmed = true;
    array_each (assertion, &self->assertions)
        confirmed =
            confirmed && value_equal(evaluator_value(&evaluator, *assertion), value_bool(true));
    arena_release(&solver->work.scratch, mark);
    *exhausted = !evaluator.allowance;
    self->leaves_range = evaluator.out_of_range.count > 0;
    return confirmed;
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
        if (exhausted && !lowering.foreign)
            return solver_give_up(solver, "the model is too large to be checked", NULL);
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
