// The driver keeps a tree of goals, and alone decides what is worked on next.
//
// Each stage of the strategy that takes a goal is a task of that goal. A task is an engine, or a
// transformation with its subgoals; an engine that opens a case has that as a subgoal for a while.
// Each step goes down from the root to the task that is furthest behind its share, and gives it a
// turn. As only ticks are compared, the same input always takes the same course.
#pragma once

#include "solver/driver/strategy.h"

// Assertions that one stage has satisfied together.
typedef struct {
    const Goal *goal;
    Model model;
    bool leaves_range; // whether an access may be out of range
    Engine *fallback;  // if the model is Z3's
} Part;

// A zeroed one may be closed. All of it lives in `lasting`.
typedef struct {
    Verdict verdict;
    bool by_fallback;        // whether the verdict rests on Z3's own solvers
    Array(Part) parts;       // after sat
    Ids conflict;            // after unsat: the origins of the assertions that were refuted
    Failure failure;         // after unknown
    Array(Engine *) engines; // all that were started
    Ticks ticks[STAGE_COUNT];
} Decision;

// Decides a goal of assertions, within so many ticks.
void driver_decide(Decision *self, Solver *solver, Goal goal, Ticks allowance);

// Closes the engines that hold parts of the model.
void decision_close(Decision *self);
