#include "solver/engines/z3/engine.h"

#include <string.h>

#include "solver/engines/z3/state.h"

enum { TICKS_TO_START = 100000 }; // a context of Z3, which its resource count leaves out

typedef struct {
    Engine engine;
    Fallback *fallback;
} FallbackEngine;

static void start(FallbackEngine *self) {
    Solver *solver = self->engine.solver;
    Budget *budget = &solver->work.budget;
    FallbackOptions options = {self->engine.goal->strict, 0, budget->memory_bytes,
                               solver->work.options};
    self->fallback = fallback_new(solver->store, options);
    fallback_assert(self->fallback, &self->engine.goal->formulas, budget);
    budget->ticks += TICKS_TO_START;
}

// Z3 keeps the assertions, but little of its search. So it works up to the interruption, after
// which the driver gives longer turns.
static Outcome step(Engine *engine) {
    FallbackEngine *self = (FallbackEngine *)engine;
    Workspace *work = &engine->solver->work;
    Ticks unit = work->options.fallback_unit_ticks;
    Ticks units = ticks_left(work->budget.limit, work->budget.ticks) / unit + 1;
    if (!self->fallback) start(self);
    Outcome outcome = {.kind = OUTCOME_SAT};
    Verdict verdict = fallback_check(self->fallback, &work->budget, &units, &outcome.model);
    work->budget.ticks += units * unit;
    engine->holds_model = verdict == VERDICT_SAT;
    if (verdict == VERDICT_SAT) return outcome;
    if (verdict == VERDICT_UNSAT) return (Outcome){.kind = OUTCOME_UNSAT};
    Failure failure = fallback_failure(self->fallback);
    if (!failure.reason) budget_stop(STOP_TICKS);
    failure.reason = arena_text(&work->lasting, failure.reason, strlen(failure.reason));
    return (Outcome){OUTCOME_GAVE_UP, .failure = failure};
}

static void close_fallback(Engine *engine) {
    fallback_free(((FallbackEngine *)engine)->fallback);
}

Fallback *fallback_engine_take(Engine *engine, double seconds) {
    Fallback *fallback = ((FallbackEngine *)engine)->fallback;
    ((FallbackEngine *)engine)->fallback = NULL;
    fallback->options.seconds = seconds;
    return fallback;
}

const EngineKind fallback_engine = {sizeof(FallbackEngine), true, NULL, step, close_fallback};
