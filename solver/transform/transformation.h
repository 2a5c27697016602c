// A transformation turns a goal into subgoals, all of which must be satisfied. It decides nothing
// itself: its kind says which verdict on them holds for the goal.
#pragma once

#include "solver/transform/goal.h"

typedef enum {
    KIND_EQUIVALENT,
    KIND_RELAXING,      // it keeps every model, and may gain some
    KIND_STRENGTHENING, // it gains no model, and may lose some
    KIND_SIMILAR,       // it may do both, so the subgoals only suggest a model
} Kind;

// The one place that reads a kind. A model that does not carry back is still a candidate, which
// the evaluator may confirm.
static inline bool kind_carries(Kind kind, Verdict verdict) {
    if (verdict == VERDICT_UNKNOWN) return false;
    return kind == KIND_EQUIVALENT ||
           kind == (verdict == VERDICT_UNSAT ? KIND_RELAXING : KIND_STRENGTHENING);
}

// One use of a transformation. All of it lives in `lasting`.
typedef struct {
    Solver *solver;
    const Goal *goal;
    Array(Goal) subgoals;
    void *state;
    Terms lemmas, wishes; // for the next try at the one subgoal, should its model fail the goal
    Failure doubt;        // why a model may fail the goal though there are no lemmas
} Derivation;

typedef struct {
    Kind kind;
    void (*apply)(Derivation *self); // adds no subgoal if it does not apply
    // Turns a model of the subgoals into one for the goal. False if that is too large. If it is
    // NULL, the model stays as it is.
    bool (*lift)(Derivation *self, Model *model);
} Transformation;

// Adds a subgoal at the goal's depth.
static inline Goal *derivation_add(Derivation *self, Form form, Terms formulas) {
    array_push(&self->solver->work.lasting, &self->subgoals,
               (Goal){form, formulas, .depth = self->goal->depth});
    return &array_last(&self->subgoals);
}

extern const Transformation lowering, simplification, separation, array_reads, wishing;
extern const Transformation length_splitting, literal_placing, literal_shortening;
