// No engine can be resumed, but for the clauses that the search has learned. So each turn is longer
// than the one before, and an engine that is left alone has all the time there is.
#include "solver/driver/schedule.h"

#include <limits.h>
#include <math.h>

#include "analysis/term/walk.h"
#include "solver/arithmetic/z3.h"
#include "solver/engines/positions/positions.h"
#include "solver/engines/propagation/aside.h"
#include "solver/engines/propagation/search.h"
#include "solver/transform/components.h"
#include "solver/transform/elements.h"
#include "solver/transform/long_literals.h"
#include "solver/transform/simplify.h"
#include "solver/transform/split.h"

enum {
    FIRST_GUESSES = 16,
    MORE_GUESSES = 1500,
    WORK_WITHOUT_Z3 = 400000,
    LARGE_FROM = 5000,
    WORK_FOR_A_TERM = 500,
    SMALLEST_WITH_LONG_LITERAL = 256,
    TURN_GROWTH = 4,
    MOST_NESTED_SPLITS = 4
};

static const double FIRST_TURN_SECONDS = 0.06, SECONDS_FOR_A_TERM = 1e-5;

// Shares grow with the problem, or a large one would use up each before its search begins.
static Share share_for(uint32_t size) {
    return (Share){WORK_WITHOUT_Z3 + (uint64_t)WORK_FOR_A_TERM * size,
                   FIRST_TURN_SECONDS + SECONDS_FOR_A_TERM * size};
}

// The first attempts stay short unless the problem is very large, since later ones may do better.
static Share first_share(const Problem *problem) {
    return share_for(problem->size > LARGE_FROM ? problem->size - LARGE_FROM : 0);
}

static Stop attempt(Problem *problem, Share share, void (*engine)(void *)) {
    Workspace *work = &problem->solver->work;
    ArenaMark branch = arena_mark(&work->branch), scratch = arena_mark(&work->scratch);
    Stop stop = solver_run(problem->solver, share, engine, problem);
    arena_release(&work->branch, branch);
    arena_release(&work->scratch, scratch);
    if (stop != STOP_NONE) budget_check(&work->budget);
    return stop;
}

static void count_constant_reads(Solver *solver, const Terms *formulas) {
    array_each (formula, formulas) {
        TermWalk walk = term_walk(&solver->work.lasting, *formula, &solver->counted);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&solver->counted, term->id))
            if (term->op == OP_SEQ_NTH && term->args[1]->op == OP_INTEGER)
                map_slot(&solver->constant_reads, term->args[0]->id)->number++;
    }
}

static void guess_more(Problem *problem) {
    problem->guesses = MORE_GUESSES;
    attempt(problem, share_for(problem->size), search_without_z3);
    problem->guesses = FIRST_GUESSES;
}

static void take_turns(Problem *problem, int turns) {
    Solver *solver = problem->solver;
    Engines engines = solver->options.engines;
    bool searches = engines != ENGINES_POSITIONS;
    bool positions = engines != ENGINES_PROCEDURE && positions_apply(solver, &problem->formulas);
    Stop stop = STOP_NONE;
    problem->may_fix = !positions; // those have a turn first
    z3_load();                     // not at the expense of the first turn
    for (int turn = 0; turn < turns && (searches || positions); turn++) {
        double seconds = first_share(problem).seconds * pow(TURN_GROWTH, turn);
        bool first = turn == 0;
        if (searches) {
            stop = attempt(problem, (Share){.seconds = positions || first ? seconds : 0},
                           search_with_z3);
            bool asked = problem->wants_to_fix && !problem->may_fix;
            problem->may_fix |= asked;
            searches = stop == STOP_SHARE || asked;
        }
        if (positions && problem->verdict == VERDICT_UNKNOWN)
            positions = attempt(problem, (Share){.seconds = searches ? 2 * seconds : 0},
                                search_by_positions) == STOP_SHARE;
        if (first && problem->verdict == VERDICT_UNKNOWN && !problem->depth &&
            engines == ENGINES_ALL)
            guess_more(problem);
        if (problem->verdict != VERDICT_UNKNOWN) return;
    }
    if (stop == STOP_MEMORY && turns == INT_MAX) budget_stop(&solver->work.budget, stop);
}

// Splitting makes many equations straight-line, but its windows are harder on the engine of
// positions than the equations were. So that has one turn before.
static void decide_component(Problem *problem) {
    Solver *solver = problem->solver;
    elements_decide(problem);
    if (problem->verdict != VERDICT_UNKNOWN) return;
    Terms split = problem->depth < MOST_NESTED_SPLITS
                      ? split_equations(&solver->plain, &problem->formulas)
                      : (Terms){0};
    take_turns(problem, split.count ? 1 : INT_MAX);
    if (problem->verdict != VERDICT_UNKNOWN || !split.count) return;
    Model model = model_new(&solver->work.lasting);
    problem->verdict = schedule_decide(solver, &split, &model, problem->depth + 1);
    if (problem->verdict == VERDICT_SAT) problem_accept(problem, &model);
}

static bool yields_model(Problem *problem, Terms easier) {
    return easier.count && aside_try_case(problem, easier) == VERDICT_SAT &&
           solver_satisfies(problem->solver, problem->model, &problem->formulas);
}

static void try_without_long_literals(Problem *problem) {
    Rewriter *plain = &problem->solver->plain;
    if (problem->depth || problem->size < SMALLEST_WITH_LONG_LITERAL) return;
    if (yields_model(problem, long_literals_place(plain, &problem->formulas)) ||
        yields_model(problem, long_literals_shorten(plain, &problem->formulas)))
        problem->verdict = VERDICT_SAT;
}

Verdict schedule_decide(Solver *solver, const Terms *formulas, Model *model, uint32_t depth) {
    Arena *arena = &solver->work.lasting;
    Simplified simplified = simplify(&solver->plain, formulas->items, formulas->count);
    if (simplified.refuted) return VERDICT_UNSAT;
    count_constant_reads(solver, &simplified.conjuncts);
    Components components = components_of(arena, &simplified.conjuncts);
    Array(Problem) open = {0};
    array_each (component, &components) {
        Problem problem = {solver, *component, .model = model, .guesses = FIRST_GUESSES,
                           .depth = depth};
        problem.variables = variables_and_size(arena, component, &problem.size);
        try_without_long_literals(&problem);
        if (problem.verdict == VERDICT_UNKNOWN && solver->options.engines != ENGINES_POSITIONS)
            attempt(&problem, (Share){.work = first_share(&problem).work}, search_without_z3);
        if (problem.verdict == VERDICT_UNSAT) return VERDICT_UNSAT;
        if (problem.verdict == VERDICT_UNKNOWN) array_push(arena, &open, problem);
    }
    bool decided = true;
    array_each (problem, &open) {
        decide_component(problem);
        if (problem->verdict == VERDICT_UNSAT) return VERDICT_UNSAT;
        decided &= problem->verdict == VERDICT_SAT;
    }
    if (!decided) return VERDICT_UNKNOWN;
    Evaluator evaluator = solver_evaluator(solver, model->arena, model, false);
    if (simplified_extend(&simplified, &evaluator, model)) return VERDICT_SAT;
    return solver_give_up_on_size(solver);
}
