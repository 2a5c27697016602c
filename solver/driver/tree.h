// The goals and tasks of one decision, for the files of the driver. All lives in `lasting`.
#pragma once

#include "solver/driver/driver.h"

typedef struct Task Task;

typedef struct {
    Goal goal;
    Task *parent; // NULL at the root
    Task *tasks[STAGE_COUNT];
    uint32_t finished; // the stages that are done with it, as bits
    Ticks spent;
    Ticks turn_end;    // at which its siblings have their turns
    bool has_waited;   // whether it has let them go first before it needs Z3
    bool has_solution; // whether the known solution, if any, satisfies it

    bool closed;
    Verdict verdict;
    const Task *decider;
    Model model;
    bool leaves_range;
    Failure failure;
} Subgoal;

typedef Array(Subgoal *) Subgoals;

struct Task {
    const Stage *stage;
    Subgoal *owner;
    Ticks spent;     // with its subgoals
    Ticks patience;  // the turn that last ended in an interruption
    Failure failure; // once it has given up
    Engine *engine;

    // While it has subgoals
    Kind kind;
    Derivation derivation;
    Subgoals subgoals;
    Subgoals queue; // those that are open, from `next` on
    uint32_t next;
    Ticks limit;             // on `spent`, at which they are given up
    const Subgoal *deciding; // one that is unsat, or else the first that is unknown
};

static inline uint32_t stage_index(const Stage *stage) {
    return (uint32_t)(stage - strategy);
}

static inline bool task_is_waiting(const Task *self) {
    return self->next < self->queue.count;
}

// schedule.c

typedef struct {
    Task *task;
    Ticks lead;  // how long it can run before another task is further behind
    Ticks limit; // how long before a case around it is given up
} Choice;

// The task to step. It has no open subgoal, unless its limit is reached.
Choice schedule_next(Solver *solver, Subgoal *root);
bool schedule_has_stage(Solver *solver, Subgoal *subgoal); // whether one is left to take it
bool schedule_is_on(Solver *solver, const Stage *stage);   // else it gives up in its first step
Turn schedule_turn(const Tuning *options, Choice choice);
void schedule_charge(Task *task, Ticks ticks);

// explain.c
Failure explain_failure(Arena *arena, const Subgoal *subgoal); // once all its stages have given up
