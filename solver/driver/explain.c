// Which of the reasons of a goal's stages is told to the user.
#include "solver/driver/tree.h"

// The stages that work on the goal itself know better than those that try an easier way first.
static Failure procedure_failure(const Subgoal *subgoal) {
    Failure result = {0};
    for (uint32_t i = 0; i < STAGE_COUNT; i++) {
        const Task *task = subgoal->tasks[i];
        if (!task || !task->failure.reason || task->stage->is_fallback) continue;
        if (task->stage->pace == PACE_SHARED) return task->failure;
        if (task->stage->pace != PACE_TRIAL) result = task->failure;
    }
    return result;
}

static Failure fallback_failure(const Subgoal *subgoal) {
    for (uint32_t i = 0; i < STAGE_COUNT; i++)
        if (subgoal->tasks[i] && strategy[i].is_fallback) return subgoal->tasks[i]->failure;
    return (Failure){0};
}

// The procedure knows best what is wrong with strings, and Z3 with the rest.
Failure explain_failure(Arena *arena, const Subgoal *subgoal) {
    Failure ours = procedure_failure(subgoal), z3 = fallback_failure(subgoal);
    if (!ours.reason && !z3.reason) return (Failure){.reason = "no engine could decide it"};
    if (!ours.reason || !z3.reason) return ours.reason ? ours : z3;
    const Term *culprit = ours.culprit ? ours.culprit : z3.culprit;
    if (ours.cause == CAUSE_MEMORY || z3.cause == CAUSE_MEMORY)
        return (Failure){CAUSE_MEMORY, FAILURE_MEMORY.reason, culprit};
    if (subgoal->goal.has_other_theories)
        return (Failure){CAUSE_INCOMPLETE, z3.reason, z3.culprit ? z3.culprit : culprit};
    return (Failure){CAUSE_INCOMPLETE, arena_format(arena, "%s; %s", ours.reason, z3.reason),
                     culprit};
}
