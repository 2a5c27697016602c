#include "solver/engines/engine.h"

#include "solver/arithmetic/library.h"
#include "solver/arithmetic/z3.h"

Engine *engine_new(const EngineKind *kind, Solver *solver, const Goal *goal) {
    Engine *self = arena_allocate(&solver->work.lasting, kind->size);
    *self = (Engine){kind, solver, goal, .arena = {0}};
    return self;
}

typedef struct {
    Engine *engine;
    Outcome outcome;
} Attempt;

static bool load_z3(Solver *solver) {
    if (solver->isolate && !solver->isolate(solver->context)) {
        solver->work.budget.deadline = 0;
        budget_stop(STOP_TIME);
    }
    solver->isolate = NULL;
    return z3_load();
}

static void attempt(void *context) {
    Attempt *self = context;
    Engine *engine = self->engine;
    if (engine->kind->needs_z3 && !load_z3(engine->solver))
        self->outcome = (Outcome){OUTCOME_GAVE_UP, .failure = {.reason = library_failure()}};
    else
        self->outcome = engine->kind->step(engine);
}

static void exchange_arenas(Engine *self) {
    Workspace *work = &self->solver->work;
    Arena resting = work->branch;
    work->budget.paused_bytes += resting.size - self->arena.size;
    work->branch = self->arena;
    self->arena = resting;
}

Outcome engine_step(Engine *self, Turn turn) {
    Workspace *work = &self->solver->work;
    Attempt run = {.engine = self};
    self->pause_at = work->budget.ticks + turn.pause;
    exchange_arenas(self);
    Stop stop = solver_run(self->solver, turn.interrupt, attempt, &run);
    exchange_arenas(self);
    self->interrupted = stop == STOP_TICKS;
    work->counters[COUNTER_INTERRUPTIONS] += self->interrupted;
    if (stop == STOP_NONE) return run.outcome;
    if (stop == STOP_TICKS) return (Outcome){.kind = OUTCOME_PAUSED};
    return (Outcome){OUTCOME_GAVE_UP, .failure = stop_failure(stop)};
}

void engine_close(Engine *self) {
    if (self->closed) return;
    self->closed = true;
    if (self->kind->close) self->kind->close(self);
    self->solver->work.budget.paused_bytes -= self->arena.size;
    arena_free(&self->arena);
}
