// An engine works on one goal in turns. It returns to the driver and never calls it, and in its
// next turn it goes on from where it was.
//
// It pauses at the first convenient point after its turn is used up. One operation on automata or
// one check of Z3 can take far longer than a turn, so at a later limit the engine is interrupted.
// It then goes back to the last such point, and loses only that operation.
#pragma once

#include "solver/transform/goal.h"

typedef enum {
    OUTCOME_PAUSED,
    OUTCOME_SAT,
    OUTCOME_UNSAT,
    OUTCOME_GAVE_UP,
    OUTCOME_LEMMA, // it is done, and has learned `formulas`, which follow from the goal
    OUTCOME_CASE,  // it waits for the verdict on `formulas`, which imply the goal
} OutcomeKind;

// All that it refers to lasts for the whole solve.
typedef struct {
    OutcomeKind kind;
    Model model;
    Failure failure;
    Terms formulas;
} Outcome;

typedef struct Engine Engine;

typedef struct {
    size_t size; // of its state, which starts with an Engine and is zeroed at first
    bool needs_z3;
    bool (*applies)(Solver *solver, const Goal *goal); // NULL: always
    Outcome (*step)(Engine *self);
    void (*close)(Engine *self); // frees what is in no arena; may be NULL
} EngineKind;

struct Engine {
    const EngineKind *kind;
    Solver *solver;
    const Goal *goal;
    Arena arena;          // it is the workspace's `branch` during a turn
    Ticks pause_at;       // on the budget's count
    bool interrupted;     // whether the last turn ended in the middle of an operation
    Verdict case_verdict; // after OUTCOME_CASE
    Failure doubt;        // what has kept it from a verdict so far
    bool holds_model;     // after sat: whether part of the model is lost once it is closed
    bool closed;
};

typedef struct {
    Ticks pause, interrupt; // from now
} Turn;

Engine *engine_new(const EngineKind *kind, Solver *solver, const Goal *goal);
Outcome engine_step(Engine *self, Turn turn);
void engine_close(Engine *self);

// The rest is for the engines.

static inline bool engine_should_pause(const Engine *self) {
    return self->solver->work.budget.ticks >= self->pause_at;
}

static inline Outcome engine_give_up(const Engine *self) {
    return (Outcome){OUTCOME_GAVE_UP, .failure = self->doubt};
}

static inline Outcome engine_accept(const Engine *self, const Model *model) {
    return (Outcome){OUTCOME_SAT,
                     .model = solver_keep(self->solver, model, &self->goal->variables)};
}
