#include <assert.h>

#include "solver/driver/tree.h"

typedef struct {
    Decision *decision;
    Solver *solver;
    Workspace *work;
    Subgoal root;

    Task *ready; // whose subgoals have just been closed
} Driver;

// Closing goals and tasks

static void drop_task(Task *task);

static void drop_subgoal(Subgoal *subgoal) {
    if (subgoal->closed) return;
    subgoal->closed = true;
    for (uint32_t i = 0; i < STAGE_COUNT; i++)
        if (subgoal->tasks[i]) drop_task(subgoal->tasks[i]);
}

static void drop_open_subgoals(Task *task) {
    while (task_is_waiting(task)) drop_subgoal(task->queue.items[task->next++]);
}

static void drop_task(Task *task) {
    if (task->engine && !task->engine->holds_model) engine_close(task->engine);
    drop_open_subgoals(task);
}

// A subgoal is only ever closed while it is first in its parent's queue.
static void close_subgoal(Driver *self, Subgoal *subgoal, Verdict verdict, const Task *decider) {
    if (verdict == VERDICT_UNSAT && subgoal->has_solution)
        solution_fail(self->work->solution, "it refutes a goal that the solution satisfies", NULL);
    subgoal->verdict = verdict;
    subgoal->decider = decider;
    drop_subgoal(subgoal);
    Task *parent = subgoal->parent;
    if (!parent) return;
    parent->next++;
    if (verdict == VERDICT_UNSAT || (verdict == VERDICT_UNKNOWN && !parent->deciding))
        parent->deciding = subgoal;
    if (verdict == VERDICT_UNSAT) drop_open_subgoals(parent);
    if (!task_is_waiting(parent)) self->ready = parent;
}

static void give_up(Driver *self, Task *task, Failure failure) {
    Subgoal *owner = task->owner;
    task->failure = failure;
    owner->finished |= 1U << stage_index(task->stage);
    drop_task(task);
    if (schedule_has_stage(self->solver, owner)) return;
    owner->failure = explain_failure(&self->work->lasting, owner);
    close_subgoal(self, owner, VERDICT_UNKNOWN, NULL);
}

static void satisfy(Driver *self, const Task *task, Model model) {
    task->owner->model = model;
    close_subgoal(self, task->owner, VERDICT_SAT, task);
}

// Opening subgoals

// Checks what a stage has made against the known solution, and tells whether that satisfies it.
static bool keeps_solution(Driver *self, const Task *task, const Goal *goal) {
    Solution *solution = self->work->solution;
    if (!solution) return false;
    bool kept = task->owner->has_solution;
    array_each (formula, &goal->formulas) {
        const Term *violation = goal->form == FORM_SIMPLIFIED
                                    ? normal_form_violation(&self->solver->plain, *formula)
                                    : NULL;
        if (violation) solution_fail(solution, "a term is not in normal form", violation);
        if (goal_has_assertions(goal)) continue;
        if (kind_carries(task->kind, VERDICT_UNSAT))
            solution_check(solution, *formula, "a formula");
        else
            kept = kept && value_equal(solution_value(solution, *formula), value_bool(true));
    }
    return kept;
}

static bool is_false(const Goal *goal) {
    return goal->formulas.count == 1 && goal->formulas.items[0]->op == OP_FALSE;
}

// Makes the task wait for the derivation's subgoals.
static void open_subgoals(Driver *self, Task *task, Kind kind, Ticks allowance) {
    Arena *arena = &self->work->lasting;
    Subgoals subgoals = {0};
    task->kind = kind;
    array_each (goal, &task->derivation.subgoals) {
        Subgoal subgoal = {*goal, task, .has_solution = keeps_solution(self, task, goal),
                           .model = model_new(arena)};
        array_push(arena, &subgoals, arena_copy(arena, &subgoal, sizeof subgoal));
    }
    self->work->counters[COUNTER_GOALS] += subgoals.count;
    task->subgoals = subgoals;
    task->queue = (Subgoals){0};
    task->next = 0;
    task->limit = task->spent + allowance;
    task->deciding = NULL;
    array_each (subgoal, &subgoals) array_push(arena, &task->queue, *subgoal);
    assert(subgoals.count);
    Subgoal *first = subgoals.items[0];
    if (!first->goal.formulas.count) close_subgoal(self, first, VERDICT_SAT, NULL);
    if (is_false(&first->goal)) close_subgoal(self, first, VERDICT_UNSAT, NULL);
}

static void transform(Driver *self, Task *task) {
    const Transformation *transformation = task->stage->transformation;
    task->derivation = (Derivation){self->solver, .goal = &task->owner->goal};
    transformation->apply(&task->derivation);
    bool is_trial = task->stage->pace == PACE_TRIAL;
    if (task->derivation.subgoals.count)
        open_subgoals(self, task, transformation->kind,
                      is_trial ? self->work->options.case_ticks : TICKS_UNLIMITED);
    else
        give_up(self, task, (Failure){0});
}

// Tries the one subgoal of a relaxation again, with the lemmas that its model has broken.
static void refine(Driver *self, Task *task) {
    Derivation *derivation = &task->derivation;
    Goal *goal = derivation->subgoals.items;
    array_each (lemma, &derivation->lemmas)
        array_push(&self->work->lasting, &goal->formulas, *lemma);
    goal->wishes = derivation->wishes;
    derivation->lemmas = derivation->wishes = (Terms){0};
    self->work->counters[COUNTER_REFINEMENTS]++;
    open_subgoals(self, task, task->kind, ticks_left(task->limit, task->spent));
}

// Carrying verdicts back

static Model joint_model(Driver *self, const Task *task) {
    if (task->subgoals.count == 1) return task->subgoals.items[0]->model;
    Model model = model_new(&self->work->lasting);
    array_each (subgoal, &task->subgoals)
        array_each (variable, &(*subgoal)->goal.variables)
            model_set(&model, (*variable)->symbol,
                      model_get(&(*subgoal)->model, (*variable)->symbol));
    return model;
}

static void carry_model(Driver *self, Task *task) {
    const Transformation *transformation = task->stage->transformation;
    Derivation *derivation = &task->derivation;
    Model model = joint_model(self, task);
    Judgement judgement = {.holds = true};
    if (transformation && transformation->lift && !transformation->lift(derivation, &model))
        judgement = (Judgement){.too_large = true};
    else if (!kind_carries(task->kind, VERDICT_SAT))
        judgement = goal_judge(self->solver, &task->owner->goal, &model);
    task->owner->leaves_range = judgement.leaves_range;
    if (judgement.holds)
        satisfy(self, task, model);
    else if (derivation->lemmas.count && !judgement.too_large)
        refine(self, task);
    else if (derivation->doubt.reason)
        give_up(self, task, derivation->doubt);
    else
        give_up(self, task, judgement.too_large ? FAILURE_SIZE : FAILURE_UNCONFIRMED);
}

// The task's subgoals are closed, or have used up their ticks.
static void conclude(Driver *self, Task *task) {
    const Subgoal *deciding = task->deciding;
    Verdict verdict = task_is_waiting(task) ? VERDICT_UNKNOWN
                      : deciding            ? deciding->verdict
                                            : VERDICT_SAT;
    drop_open_subgoals(task);
    if (verdict == VERDICT_SAT)
        carry_model(self, task);
    else if (kind_carries(task->kind, verdict))
        close_subgoal(self, task->owner, verdict, task);
    else if (task->engine)
        task->engine->case_verdict = verdict;
    else
        give_up(self, task, deciding ? deciding->failure : (Failure){0});
}

// Engines

static void open_case(Driver *self, Task *task, Terms formulas) {
    task->derivation = (Derivation){self->solver, .goal = &task->owner->goal};
    derivation_add(&task->derivation, FORM_LOWERED, formulas)->depth++;
    self->work->counters[COUNTER_REFINEMENTS]++;
    open_subgoals(self, task, KIND_STRENGTHENING, self->work->options.case_ticks);
}

static void follow_outcome(Driver *self, Task *task, Outcome outcome) {
    Subgoal *owner = task->owner;
    switch (outcome.kind) {
    case OUTCOME_PAUSED:
        if (task->stage->pace == PACE_QUICK) give_up(self, task, (Failure){0});
        break;
    case OUTCOME_SAT:
        owner->leaves_range = true;
        satisfy(self, task, outcome.model);
        break;
    case OUTCOME_UNSAT: close_subgoal(self, owner, VERDICT_UNSAT, task); break;
    case OUTCOME_GAVE_UP: give_up(self, task, outcome.failure); break;
    case OUTCOME_LEMMA:
        array_each (lemma, &outcome.formulas)
            array_push(&self->work->lasting, &owner->goal.lemmas, *lemma);
        give_up(self, task, (Failure){0});
        break;
    case OUTCOME_CASE: open_case(self, task, outcome.formulas); break;
    }
}

static void run_engine(Driver *self, Choice choice) {
    Task *task = choice.task;
    const EngineKind *kind = task->stage->engine;
    if (!task->engine && kind->applies && !kind->applies(self->solver, &task->owner->goal)) {
        give_up(self, task, (Failure){0});
        return;
    }
    if (!task->engine) {
        task->engine = engine_new(kind, self->solver, &task->owner->goal);
        array_push(&self->work->lasting, &self->decision->engines, task->engine);
    }
    Turn turn = schedule_turn(&self->work->options, choice);
    Outcome outcome = engine_step(task->engine, turn);
    if (task->engine->interrupted) task->patience = turn.interrupt;
    if (task->engine->doubt.culprit) self->decision->failure = task->engine->doubt;
    if (outcome.kind == OUTCOME_GAVE_UP && outcome.failure.cause == CAUSE_TIME)
        budget_stop(STOP_TIME);
    follow_outcome(self, task, outcome);
}

// The loop

typedef struct {
    Driver *driver;
    Choice choice;
    bool concludes;
} NextStep;

static void act(void *context) {
    NextStep *self = context;
    Task *task = self->choice.task;
    if (self->concludes)
        conclude(self->driver, task);
    else if (!schedule_is_on(self->driver->solver, task->stage))
        give_up(self->driver, task, (Failure){0});
    else if (task->stage->transformation)
        transform(self->driver, task);
    else
        run_engine(self->driver, self->choice);
}

static void take_step(Driver *self) {
    Workspace *work = self->work;
    NextStep next = {self, {self->ready, 0, TICKS_UNLIMITED}, true};
    if (!self->ready) {
        next.choice = schedule_next(self->solver, &self->root);
        next.concludes = task_is_waiting(next.choice.task);
    }
    Task *task = next.choice.task;
    self->ready = NULL;
    if (work->solution) {
        work->solution->applies = task->owner->has_solution;
        work->solution->stage = task->stage->name;
    }
    Ticks before = work->budget.ticks++;
    ArenaMark mark = arena_mark(&work->branch);
    // An engine has its turn. A transformation is stopped only with the case that it is part of.
    bool is_limited = task->stage->transformation && !next.concludes;
    Stop stop =
        solver_run(self->solver, is_limited ? next.choice.limit : TICKS_UNLIMITED, act, &next);
    arena_release(&work->branch, mark);
    schedule_charge(task, work->budget.ticks - before);
    self->decision->ticks[stage_index(task->stage)] += work->budget.ticks - before;
    if (stop == STOP_TIME) budget_stop(stop);
    if (stop != STOP_NONE) give_up(self, task, stop_failure(stop));
}

// Notes the parts of the assertions that the verdict rests on.
static void collect(Driver *self, const Subgoal *subgoal) {
    Decision *decision = self->decision;
    const Task *decider = subgoal->decider;
    if (decider && decider->subgoals.count &&
        goal_has_assertions(&decider->subgoals.items[0]->goal)) {
        array_each (part, &decider->subgoals)
            if ((*part)->verdict == subgoal->verdict) collect(self, *part);
        return;
    }
    bool by_fallback = decider && decider->stage->is_fallback;
    decision->by_fallback |= by_fallback;
    if (subgoal->verdict == VERDICT_UNSAT)
        decision->conflict = subgoal->goal.origins;
    else
        array_push(&self->work->lasting, &decision->parts,
                   (Part){&subgoal->goal, subgoal->model, subgoal->leaves_range,
                          by_fallback ? decider->engine : NULL});
}

static void run(void *context) {
    Driver *self = context;
    Budget *budget = &self->work->budget;
    if (!self->root.goal.formulas.count) close_subgoal(self, &self->root, VERDICT_SAT, NULL);
    while (!self->root.closed) {
        if (budget->ticks >= budget->limit) budget_stop(STOP_TICKS);
        if (budget_clock() >= budget->deadline) budget_stop(STOP_TIME);
        take_step(self);
    }
    if (self->root.verdict != VERDICT_UNKNOWN) collect(self, &self->root);
    self->decision->verdict = self->root.verdict;
    self->decision->failure = self->root.failure;
}

void driver_decide(Decision *self, Solver *solver, Goal goal, Ticks allowance) {
    Workspace *work = &solver->work;
    *self = (Decision){0};
    Driver *driver = arena_new(&work->lasting, Driver, 1);
    *driver = (Driver){
        self, solver, work,
        .root = {goal, .has_solution = work->solution, .model = model_new(&work->lasting)}};
    Stop stop = solver_run(solver, allowance, run, driver);
    drop_subgoal(&driver->root);
    if (stop == STOP_NONE) return;
    const Term *culprit = self->failure.culprit;
    self->failure = stop_failure(stop);
    self->failure.culprit = culprit;
}

void decision_close(Decision *self) {
    array_each (engine, &self->engines) engine_close(*engine);
}
