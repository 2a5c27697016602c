#include "solver/driver/solve.h"

#include <string.h>

#include "analysis/term/expand.h"
#include "analysis/term/walk.h"
#include "solver/driver/bounds.h"
#include "solver/driver/core.h"
#include "solver/engines/z3/engine.h"
#include "solver/engines/z3/survey.h"

enum { LEAST_ALLOWANCE = 1 << 10 }; // for expanding each assertion, whatever the others took

typedef struct {
    Arena *arena;
    Solver *solver;
    const SolveOptions *options;
    const Term *const *assertions;
    size_t count;
    Goal goal;
    const char *omission; // why the assertion at the result's place was left out, if one was
    Decision decision;
    SolveResult result;
} Run;

const char *verdict_name(Verdict verdict) {
    return verdict == VERDICT_SAT ? "sat" : verdict == VERDICT_UNSAT ? "unsat" : "unknown";
}

static void explain_unknown(Run *self, Failure failure) {
    static const char *const names[] = {[CAUSE_INCOMPLETE] = "incomplete",
                                        [CAUSE_TIME] = "timeout",
                                        [CAUSE_MEMORY] = "memout",
                                        [CAUSE_SIZE] = "incomplete"};
    self->result.cause = names[failure.cause];
    self->result.reason = arena_text(self->arena, failure.reason, strlen(failure.reason));
}

// An assertion that cannot be expanded is left out, since the others may conflict without it.
static void expand(Run *self) {
    Solver *solver = self->solver;
    Expander expander =
        expander_new(solver->store, &solver->work.lasting, solver->work.options.expansion_terms);
    for (uint32_t i = 0; i < self->count; i++) {
        if (expander.allowance < LEAST_ALLOWANCE) expander.allowance = LEAST_ALLOWANCE;
        size_t allowance = expander.allowance;
        const Term *assertion = expander_expand(&expander, self->assertions[i]);
        bool is_whole = assertion && !(assertion->flags & TERM_HAS_ERROR);
        if (!is_whole && !self->omission) {
            self->omission = assertion ? "a definition that it uses has an error"
                                       : "its definitions expand to too many terms";
            self->result.place.assertion = i;
        }
        array_push(&solver->work.lasting, &self->goal.origins, i);
        array_push(&solver->work.lasting, &self->goal.formulas,
                   is_whole ? assertion : term_bool(solver->store, true));
        budget_spend(&solver->work.budget, 1 + allowance - expander.allowance);
    }
}

static void keep_symbols(Run *self, const Model *found, const Terms *formulas) {
    Map seen = {.arena = &self->solver->work.scratch};
    array_each (formula, formulas) {
        TermWalk walk = term_walk(seen.arena, *formula, &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id)) {
            if (!term_has_symbol(term, SYMBOL_DECLARED) ||
                map_find(&self->result.model.values, (uintptr_t)term->symbol))
                continue;
            Value value = model_get(found, term->symbol);
            if (value.kind == VALUE_REGEX) { // it would not outlive the solver
                Buffer text = {.arena = found->arena};
                regex_print(&text, value.regex, MODEL_MAX_BYTES);
                value = (Value){VALUE_FOREIGN, .text = text.items};
            }
            model_set(&self->result.model, term->symbol, value_copy(self->arena, value));
        }
    }
}

static void keep_part(Run *self, Part *part) {
    Model *kept = &self->result.model;
    const Model *found = &part->model;
    if (!part->goal->strict) bounds_prefer_in_range(self->solver, part, self->arena, &self->result);
    keep_symbols(self, found, &part->goal->formulas);
    keep_symbols(self, found, &part->goal->bodies);
    array_each (read, &found->reads)
        array_push(self->arena, &kept->reads,
                   (OpenRead){value_copy(self->arena, value_sequence(read->sequence)).sequence,
                              integer_copy(self->arena, read->index),
                              word_copy(self->arena, read->element)});
    array_each (quotient, &found->quotients)
        array_push(self->arena, &kept->quotients,
                   (OpenQuotient){quotient->op, integer_copy(self->arena, quotient->dividend),
                                  integer_copy(self->arena, quotient->result)});
}

// Of the parts that Z3 has satisfied, only the last can have other theories.
static void keep_valuation(Run *self) {
    const Part *last = NULL;
    array_each (part, &self->decision.parts)
        if (part->fallback) last = part;
    if (last && self->options->keeper)
        *self->options->keeper = fallback_engine_take(last->fallback, self->options->seconds);
}

// The culprit has been rewritten, so it is the first assertion with the most of its variables.
static void locate_culprit(Run *self, const Term *culprit) {
    Arena *arena = &self->solver->work.lasting;
    if (!culprit) return;
    Terms wanted = variables_of(arena, &(Terms){&culprit, 1, 0});
    uint32_t best = 0;
    for (uint32_t i = 0; i < self->goal.formulas.count; i++) {
        ArenaMark mark = arena_mark(arena);
        Map seen = {.arena = arena};
        TermWalk walk = term_walk(arena, self->goal.formulas.items[i], &seen);
        for (const Term *term; (term = term_walk_next(&walk));) map_add(&seen, term->id);
        uint32_t score = 0;
        array_each (variable, &wanted) score += map_find(&seen, (*variable)->id) != NULL;
        bool exact = map_find(&seen, culprit->id) != NULL;
        arena_release(arena, mark);
        if (exact || score > best) self->result.place = (SolvePlace){i, exact ? culprit : NULL};
        if (exact) return;
        if (score > best) best = score;
    }
}

static void decide(Run *self) {
    Decision *decision = &self->decision;
    Workspace *work = &self->solver->work;
    SolveResult *result = &self->result;
    driver_decide(decision, self->solver, self->goal,
                  self->options->ticks ? self->options->ticks : TICKS_UNLIMITED);
    result->ticks = work->budget.ticks;
    if (work->solution && work->solution->fault)
        result->fault = arena_format(self->arena, "%s", work->solution->fault);
    work->solution = NULL; // what follows solves other problems
    if (self->omission && decision->verdict != VERDICT_UNSAT) {
        explain_unknown(self, (Failure){.reason = self->omission});
        return;
    }
    array_each (part, &decision->parts) keep_part(self, part);
    array_each (index, &decision->conflict) array_push(self->arena, &result->core, *index);
    ids_normalise(&result->core);
    if (decision->verdict == VERDICT_SAT) keep_valuation(self);
    if (decision->verdict == VERDICT_UNKNOWN) {
        explain_unknown(self, decision->failure);
        locate_culprit(self, decision->failure.culprit);
    }
    result->verdict = decision->verdict;
    if (decision->by_fallback) result->engine = "z3";
}

static void run(void *context) {
    Run *self = context;
    expand(self);
    if (!self->options->refuted) decide(self);
    if (self->result.verdict == VERDICT_UNSAT && self->options->core)
        core_minimise(self->solver, &self->goal, self->options->background, self->arena,
                      &self->result);
}

static void add_statistics(Run *self) {
#define AS_NAME(id, name) name,
    static const char *const names[] = {COUNTERS(AS_NAME)};
#undef AS_NAME
    SolveResult *result = &self->result;
    for (int i = 0; i < COUNTER_COUNT; i++)
        array_push(self->arena, &result->statistics,
                   (SolveStatistic){names[i], self->solver->work.counters[i]});
    array_push(self->arena, &result->statistics, (SolveStatistic){"ticks", result->ticks});
    for (uint32_t i = 0; i < STAGE_COUNT; i++) {
        if (!self->decision.ticks[i]) continue;
        const char *name = arena_format(self->arena, "%s-ticks", strategy[i].name);
        SolveStatistic *same = NULL;
        array_each (statistic, &result->statistics)
            if (strcmp(statistic->name, name) == 0) same = statistic;
        if (same)
            same->value += self->decision.ticks[i];
        else
            array_push(self->arena, &result->statistics,
                       (SolveStatistic){name, self->decision.ticks[i]});
    }
}

SolveResult solve(Arena *arena, TermStore *store, const Term *const *assertions, size_t count,
                  SolveOptions options) {
    double start = budget_clock();
    Solver *solver = solver_new(store, budget_new(options.seconds, options.memory_bytes),
                                solve_tuning(&options));
    Solution *solution =
        options.solution ? solution_new(options.solution, options.strict_bounds) : NULL;
    solver->work.solution = solution;
    solver->isolate = options.isolate;
    solver->context = options.context;
    Run self = {
        arena,
        solver,
        &options,
        assertions,
        count,
        .goal = {options.fallback ? FORM_INPUT : FORM_NO_FALLBACK, .strict = options.strict_bounds},
        .result = {
            .engine = "smtseq", .model = model_new(arena), .place = {SOLVE_NO_ASSERTION, NULL}}};
    if (options.refuted) self.result = *options.refuted;
    Stop stop = solver_run(solver, TICKS_UNLIMITED, run, &self);
    if (stop != STOP_NONE && self.result.verdict == VERDICT_UNKNOWN)
        explain_unknown(&self, stop_failure(stop));
    decision_close(&self.decision);
    if (!options.refuted) add_statistics(&self);
    solution_free(solution);
    solver_free(solver);
    self.result.seconds += budget_clock() - start;
    return self.result;
}
