#include "solver/solve.h"

#include "analysis/term/expand.h"
#include "analysis/term/walk.h"
#include "solver/bounds.h"
#include "solver/core.h"

enum { EXPANSION_ALLOWANCE = 1 << 22 };

typedef struct {
    Arena *arena;
    Decision decision;
    const Term *const *assertions;
    size_t count;
    SolveResult result;
} Run;

const char *verdict_name(Verdict verdict) {
    return verdict == VERDICT_SAT ? "sat" : verdict == VERDICT_UNSAT ? "unsat" : "unknown";
}

static bool expand(Run *self) {
    Solver *solver = self->decision.solver;
    Expander expander = expander_new(solver->store, &solver->work.lasting, EXPANSION_ALLOWANCE);
    for (uint32_t i = 0; i < self->count; i++) {
        const Term *assertion = expander_expand(&expander, self->assertions[i]);
        if (!assertion || assertion->flags & TERM_HAS_ERROR) {
            solver_give_up(solver,
                           assertion ? "a definition that it uses has an error"
                                     : "its definitions expand to too many terms",
                           NULL);
            self->result.place.assertion = i;
            return false;
        }
        array_push(&solver->work.lasting, &self->decision.assertions, assertion);
    }
    return true;
}

static void keep_model(Run *self) {
    const Model *found = &self->decision.model;
    Model *model = &self->result.model;
    Terms variables = variables_of(found->arena, &self->decision.assertions);
    array_each (variable, &variables) {
        Value value = model_get(found, (*variable)->symbol);
        if (value.kind == VALUE_REGEX) { // it would not outlive the solver
            Buffer text = {.arena = found->arena};
            regex_print(&text, value.regex, MODEL_MAX_BYTES);
            value = (Value){VALUE_FOREIGN, .text = text.items};
        }
        model_set(model, (*variable)->symbol, value_copy(self->arena, value));
    }
    array_each (read, &found->reads)
        array_push(self->arena, &model->reads,
                   (OpenRead){value_copy(self->arena, value_sequence(read->sequence)).sequence,
                              integer_copy(self->arena, read->index),
                              word_copy(self->arena, read->element)});
}

// The culprit has been rewritten, so it is the first assertion with the most of its variables.
static void locate_culprit(Run *self) {
    Solver *solver = self->decision.solver;
    Arena *arena = &solver->work.lasting;
    if (!solver->culprit) return;
    Terms wanted = variables_of(arena, &(Terms){&solver->culprit, 1, 0});
    uint32_t best = 0;
    for (uint32_t i = 0; i < self->decision.assertions.count; i++) {
        ArenaMark mark = arena_mark(arena);
        Map seen = {.arena = arena};
        TermWalk walk = term_walk(arena, self->decision.assertions.items[i], &seen);
        for (const Term *term; (term = term_walk_next(&walk));) map_add(&seen, term->id);
        uint32_t score = 0;
        array_each (variable, &wanted) score += map_find(&seen, (*variable)->id) != NULL;
        bool exact = map_find(&seen, solver->culprit->id) != NULL;
        arena_release(arena, mark);
        if (exact || score > best)
            self->result.place = (SolvePlace){i, exact ? solver->culprit : NULL};
        if (exact) return;
        if (score > best) best = score;
    }
}

static void explain_unknown(Run *self, Stop stop) {
    SolveResult *result = &self->result;
    result->cause = stop == STOP_NONE ? "incomplete" : stop == STOP_MEMORY ? "memout" : "timeout";
    result->reason = stop == STOP_NONE     ? self->decision.solver->reason
                     : stop == STOP_MEMORY ? "the memory limit was reached"
                                           : "the time limit was reached";
}

static void run(void *context) {
    Run *self = context;
    Decision *decision = &self->decision;
    SolveResult *result = &self->result;
    Stop stop = expand(self) ? decide(decision, (Slice){0}) : STOP_NONE;
    if (decision->verdict == VERDICT_SAT) {
        if (!decision->strict) bounds_prefer_in_range(decision, self->arena, result);
        keep_model(self);
    } else if (decision->verdict == VERDICT_UNSAT) {
        result->core = core_find(decision, self->arena);
    } else {
        explain_unknown(self, stop);
        locate_culprit(self);
    }
    result->verdict = decision->verdict;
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
    Run self = {
        arena,
        {.solver = solver, .strict = options.strict_bounds},
        assertions,
        count,
        {.engine = "smtseq", .model = model_new(arena), .place = {SOLVE_NO_ASSERTION, NULL}}};
    Stop stop = solver_run(solver, (Slice){0}, run, &self);
    if (stop != STOP_NONE) explain_unknown(&self, stop);
    add_statistics(&self.result, arena, solver);
    solver_free(solver);
    self.result.seconds = budget_clock() - start;
    return self.result;
}
