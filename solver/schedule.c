#include "solver/schedule.h"

#include "solver/components.h"
#include "solver/search/search.h"

enum { FIRST_GUESSES = 16, WORK_WITHOUT_Z3 = 400000 };

static Stop attempt(Problem *problem, Slice slice, void (*engine)(void *)) {
    Workspace *work = &problem->solver->work;
    ArenaMark mark = arena_mark(&work->branch);
    Stop stop = solver_run(problem->solver, slice, engine, problem);
    arena_release(&work->branch, mark);
    if (stop != STOP_NONE) problem->verdict = VERDICT_UNKNOWN;
    return stop;
}

Verdict schedule_decide(Solver *solver, const Terms *formulas, Model *model) {
    Arena *arena = &solver->work.lasting;
    Components components = components_of(arena, formulas);
    Verdict verdict = VERDICT_SAT;
    array_each (component, &components) {
        Problem problem = {solver, *component, variables_of(arena, component), model,
                           .guesses = FIRST_GUESSES};
        attempt(&problem, (Slice){.work = WORK_WITHOUT_Z3}, search_without_z3);
        if (problem.verdict == VERDICT_UNKNOWN) {
            Stop stop = attempt(&problem, (Slice){0}, search_with_z3);
            if (stop) budget_stop(&solver->work.budget, stop);
        }
        if (problem.verdict == VERDICT_UNSAT) return VERDICT_UNSAT;
        if (problem.verdict == VERDICT_UNKNOWN) verdict = VERDICT_UNKNOWN;
    }
    return verdict;
}
