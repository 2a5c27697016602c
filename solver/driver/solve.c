#include "solver/driver/solve.h"

#include <string.h>

#include "analysis/term/expand.h"
#include "analysis/term/walk.h"
#include "solver/driver/bounds.h"
#include "solver/driver/core.h"
#include "solver/engines/z3/survey.h"

enum { EXPANSION_ALLOWANCE = 1 << 22, LEAST_ALLOWANCE = 1 << 10 }; // for all assertions, and each

typedef struct {
    Arena *arena;
    const Term *const *assertions;
    size_t count;
    Terms expanded;
    const char *omission; // why the assertion at the result's place was left out, if one was
    Turns turns;
    SolveResult result;
} Run;

const char *verdict_name(Verdict verdict) {
    return verdict == VERDICT_SAT ? "sat" : verdict == VERDICT_UNSAT ? "unsat" : "unknown";
}

static void explain_unknown(Run *self, Cause cause, const char *reason) {
    static const char *const names[] = {
        [CAUSE_INCOMPLETE] = "incomplete", [CAUSE_TIME] = "timeout", [CAUSE_MEMORY] = "memout"};
    self->result.cause = names[cause];
    self->result.reason = cause == CAUSE_TIME     ? "the time limit was reached"
                          : cause == CAUSE_MEMORY ? "the memory limit was reached"
                                                  : arena_text(self->arena, reason, strlen(reason));
}

// An assertion that cannot be expanded is left out, since the others may conflict without it.
static void expand(Run *self) {
    Solver *solver = self->turns.solver;
    Expander expander = expander_new(solver->store, &solver->work.lasting, EXPANSION_ALLOWANCE);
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
        array_push(&solver->work.lasting, &self->expanded,
                   is_whole ? assertion : term_bool(solver->store, true));
        budget_spend(&solver->work.budget, 1 + allowance - expander.allowance);
    }
}

static void keep_symbols(Run *self, const Model *found, const Terms *formulas) {
    Map seen = {.arena = found->arena};
    array_each (formula, formulas) {
        TermWalk walk = term_walk(found->arena, *formula, &seen);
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
    SolveResult *result = &self->result, bounds = {0};
    if (!part->decision.strict) bounds_prefer_in_range(&part->decision, self->arena, &bounds);
    array_each (place, &bounds.out_of_range)
        array_push(self->arena, &result->out_of_range,
                   (SolvePlace){part->indices.items[place->assertion], place->term});
    const Model *found = &part->decision.model;
    keep_symbols(self, found, &part->decision.assertions);
    keep_symbols(self, found, &part->bodies);
    if (result->model.reads.count) return; // only one part has reads, but it may share its model
    array_each (read, &found->reads)
        array_push(self->arena, &result->model.reads,
                   (OpenRead){value_copy(self->arena, value_sequence(read->sequence)).sequence,
                              integer_copy(self->arena, read->index),
                              word_copy(self->arena, read->element)});
}

// The culprit has been rewritten, so it is the first assertion with the most of its variables.
static void locate_culprit(Run *self, const Term *culprit) {
    Arena *arena = &self->turns.solver->work.lasting;
    if (!culprit) return;
    Terms wanted = variables_of(arena, &(Terms){&culprit, 1, 0});
    uint32_t best = 0;
    for (uint32_t i = 0; i < self->expanded.count; i++) {
        ArenaMark mark = arena_mark(arena);
        Map seen = {.arena = arena};
        TermWalk walk = term_walk(arena, self->expanded.items[i], &seen);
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

static void run(void *context) {
    Run *self = context;
    Turns *turns = &self->turns;
    double start = budget_clock();
    expand(self);
    turns_decide(turns, &self->expanded);
    if (self->omission && turns->verdict != VERDICT_UNSAT) {
        explain_unknown(self, CAUSE_INCOMPLETE, self->omission);
        return;
    }
    if (turns->verdict == VERDICT_SAT) {
        for (Part *part = turns->parts; part < turns->parts + PART_KINDS; part++)
            if (part->indices.count) keep_part(self, part);
    } else if (turns->verdict == VERDICT_UNSAT) {
        self->result.core = core_find(turns, &self->expanded, budget_clock() - start, self->arena);
    } else {
        explain_unknown(self, turns->failure.cause, turns->failure.reason);
        locate_culprit(self, turns->failure.culprit);
    }
    self->result.verdict = turns->verdict;
    if (turns->by_z3) self->result.engine = "z3";
}

static void add_statistics(SolveResult *result, Arena *arena, const Solver *solver) {
#define AS_NAME(id, name) name,
    static const char *const names[] = {COUNTERS(AS_NAME)};
#undef AS_NAME
    for (int i = 0; i < COUNTER_COUNT; i++)
        array_push(arena, &result->statistics, (SolveStatistic){names[i], solver->counters[i]});
    array_push(arena, &result->statistics, (SolveStatistic){"states", solver->work.states_built});
}

SolveResult solve(Arena *arena, TermStore *store, const Term *const *assertions, size_t count,
                  SolveOptions options) {
    double start = budget_clock();
    Solver *solver = solver_new(store, options);
    Run self = {arena, assertions, count, .turns = {.solver = solver},
                .result = {.engine = "smtseq",
                           .model = model_new(arena),
                           .place = {SOLVE_NO_ASSERTION, NULL}}};
    Stop stop = solver_run(solver, (Share){0}, run, &self);
    if (stop != STOP_NONE) explain_unknown(&self, cause_of(stop), "");
    if (options.keeper && self.result.verdict == VERDICT_SAT) {
        *options.keeper = self.turns.fallback;
        self.turns.fallback = NULL;
    }
    turns_end(&self.turns);
    add_statistics(&self.result, arena, solver);
    solver_free(solver);
    self.result.seconds = budget_clock() - start;
    return self.result;
}
