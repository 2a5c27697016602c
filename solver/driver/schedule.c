// Chooses the next task. The stages of a goal share its ticks, and subgoals take turns.
#include "solver/driver/tree.h"

enum { UNIT_SHARE = 8 }; // a stage with this share ages by one for each tick

static uint32_t option(Solver *solver, size_t offset, uint32_t otherwise) {
    return offset == NO_OPTION ? otherwise : *tuning_value(&solver->work.options, offset);
}

// No other engine would do better with a model that is too large.
static bool has_oversized_model(const Subgoal *subgoal) {
    for (uint32_t i = 0; i < STAGE_COUNT; i++)
        if (subgoal->tasks[i] && subgoal->tasks[i]->failure.cause == CAUSE_SIZE) return true;
    return false;
}

static bool takes(const Subgoal *subgoal, const Stage *stage) {
    if (!(stage->forms & subgoal->goal.form) || subgoal->finished >> stage_index(stage) & 1)
        return false;
    return !stage->is_fallback || !(subgoal->goal.form & (FORM_OURS | FORM_EITHER)) ||
           !has_oversized_model(subgoal);
}

bool schedule_is_on(Solver *solver, const Stage *stage) {
    return option(solver, stage->share, 1);
}

typedef struct {
    const Stage *stage; // NULL if none is left
    Ticks lead;
} Pick;

// A stage's age is its delay plus its ticks divided by its share. The youngest goes next.
static Pick pick_stage(Solver *solver, const Subgoal *subgoal) {
    const Stage *youngest = NULL;
    Ticks least = UINT64_MAX, second = UINT64_MAX;
    for (const Stage *stage = strategy; stage < strategy + STAGE_COUNT; stage++) {
        if (!takes(subgoal, stage)) continue;
        if (stage->pace != PACE_SHARED || !schedule_is_on(solver, stage))
            return (Pick){stage, TICKS_UNLIMITED};
        const Task *task = subgoal->tasks[stage_index(stage)];
        Ticks age = option(solver, stage->delay, 0) +
                    (task ? task->spent * UNIT_SHARE / option(solver, stage->share, 1) : 0);
        second = ticks_least(second, age < least ? least : age);
        if (age < least) youngest = stage, least = age;
    }
    if (second == UINT64_MAX) return (Pick){youngest, TICKS_UNLIMITED};
    return (Pick){youngest, (second - least) * option(solver, youngest->share, 1) / UNIT_SHARE};
}

bool schedule_has_stage(Solver *solver, Subgoal *subgoal) {
    return pick_stage(solver, subgoal).stage;
}

// Another subgoal may be refuted without Z3, so each lets the others go first before it loads that.
static bool gives_way(Solver *solver, Subgoal *subgoal) {
    if (subgoal->turn_end && subgoal->spent >= subgoal->turn_end) return true;
    const EngineKind *engine = pick_stage(solver, subgoal).stage->engine;
    if (subgoal->has_waited || !engine || !engine->needs_z3) return false;
    subgoal->has_waited = true;
    return true;
}

static Subgoal *pick_subgoal(Solver *solver, Task *task, Ticks *lead) {
    Subgoal *first = task->queue.items[task->next];
    if (task->next + 1 == task->queue.count) return first;
    while (gives_way(solver, first)) {
        first->turn_end = 0;
        array_push(&solver->work.lasting, &task->queue, first);
        first = task->queue.items[++task->next];
    }
    if (!first->turn_end) first->turn_end = 2 * first->spent + solver->work.options.first_turn;
    *lead = ticks_least(*lead, first->turn_end - first->spent);
    return first;
}

Choice schedule_next(Solver *solver, Subgoal *root) {
    Choice choice = {NULL, TICKS_UNLIMITED, TICKS_UNLIMITED};
    for (Subgoal *subgoal = root;; subgoal = pick_subgoal(solver, choice.task, &choice.lead)) {
        Pick pick = pick_stage(solver, subgoal);
        Task **place = &subgoal->tasks[stage_index(pick.stage)];
        if (!*place)
            *place = arena_copy(&solver->work.lasting, &(Task){pick.stage, .owner = subgoal},
                                sizeof(Task));
        Task *task = choice.task = *place;
        choice.lead = ticks_least(choice.lead, pick.lead);
        if (!task_is_waiting(task) || task->spent >= task->limit) return choice;
        choice.limit = ticks_least(choice.limit, task->limit - task->spent);
    }
}

Turn schedule_turn(const Tuning *options, Choice choice) {
    const Task *task = choice.task;
    // A large goal would use up an ordinary turn before its search begins.
    Ticks for_size =
        (Ticks)options->ticks_per_term * ticks_left(task->owner->goal.size, options->large_goal);
    if (task->stage->pace == PACE_QUICK) {
        Ticks ticks = ticks_least(options->quick_turn + for_size, choice.limit);
        return (Turn){ticks, ticks};
    }
    Ticks turn = options->first_turn + for_size;
    if (turn < task->spent / options->turn_fraction) turn = task->spent / options->turn_fraction;
    Ticks patience = options->overrun * (turn > task->patience ? turn : task->patience);
    return (Turn){ticks_least(turn > choice.lead ? turn : choice.lead, choice.limit),
                  ticks_least(choice.lead + patience, choice.limit)};
}

void schedule_charge(Task *task, Ticks ticks) {
    for (; task; task = task->owner->parent) {
        task->spent += ticks;
        task->owner->spent += ticks;
    }
}
