// Neither engine can be resumed, so each round is longer than the one before. An engine that is
// left alone has all the time there is. Z3 takes all the parts that need it at once, since they
// may share an uninterpreted sort or the value of a division by zero.
#include "solver/driver/turns.h"

#include <math.h>
#include <string.h>

#include "solver/engines/z3/survey.h"

enum { ROUND_GROWTH = 4 };

static const double FIRST_ROUND_SECONDS = 1.25, PROCEDURE_SHARE = 0.8;

// Sets of parts, with a bit for each kind.
typedef struct {
    Turns *turns;
    unsigned open;      // not yet satisfied by the procedure
    unsigned abandoned; // by the procedure
    unsigned oversized; // whose models are too large, so that Z3 is not asked
    unsigned modelled;  // by Z3
    unsigned hopeless;  // the last set on which Z3 gave up
    Failure ours[PART_KINDS], z3;
} Rounds;

Cause cause_of(Stop stop) {
    return stop == STOP_NONE ? CAUSE_INCOMPLETE : stop == STOP_MEMORY ? CAUSE_MEMORY : CAUSE_TIME;
}

static unsigned bit(int kind) {
    return 1U << kind;
}

// Z3 would see too little of PART_OURS to be worth the procedure's time.
static unsigned for_z3(const Rounds *self) {
    unsigned parts = self->open & ~self->oversized & (self->abandoned | ~bit(PART_OURS));
    bool wanted = parts & ~self->modelled && parts != self->hopeless;
    return wanted && self->turns->solver->options.fallback ? parts : 0;
}

// The procedure sees only the outline of PART_FOREIGN, which may yet be enough where Z3 gave up.
static unsigned for_procedure(const Rounds *self) {
    unsigned parts = self->open & ~self->abandoned & ~self->modelled;
    return for_z3(self) ? parts & ~bit(PART_FOREIGN) : parts;
}

static bool is_settled(const Rounds *self) {
    return self->turns->verdict == VERDICT_UNSAT || !(self->open & ~self->modelled);
}

static void refute(Turns *self, unsigned parts) {
    self->verdict = VERDICT_UNSAT;
    for (int kind = 0; kind < PART_KINDS; kind++)
        for (uint32_t i = 0; parts & bit(kind) && i < self->parts[kind].indices.count; i++)
            array_push(&self->solver->work.lasting, &self->conflict,
                       self->parts[kind].indices.items[i]);
    ids_normalise(&self->conflict);
}

static void procedure_turn(Rounds *self, int kind, double seconds) {
    Solver *solver = self->turns->solver;
    Decision *decision = &self->turns->parts[kind].decision;
    solver->culprit = NULL;
    Stop stop = decide(decision, (Share){.seconds = isfinite(seconds) ? seconds : 0});
    self->ours[kind] = (Failure){cause_of(stop), solver->reason, solver->culprit};
    if (decision->verdict == VERDICT_UNSAT)
        refute(self->turns, bit(kind));
    else if (decision->verdict == VERDICT_SAT)
        self->open &= ~bit(kind);
    else if (stop == STOP_NONE || stop == STOP_MEMORY)
        self->abandoned |= bit(kind);
    if (stop == STOP_NONE && decision->verdict == VERDICT_UNKNOWN && kind <= PART_EITHER &&
        solver_gave_up_on_size(solver))
        self->oversized |= bit(kind);
}

// The parts share the time, and one that is done early leaves its share to the others.
static void procedure_turns(Rounds *self, double seconds) {
    double end = budget_clock() + seconds;
    for (int kind = 0; kind < PART_KINDS && !is_settled(self); kind++) {
        unsigned left = for_procedure(self) >> kind;
        double share = (end - budget_clock()) / __builtin_popcount(left | 1);
        if (left & 1 && share > 0) procedure_turn(self, kind, share);
    }
}

static void keep_model(Rounds *self, unsigned parts, Model model) {
    Turns *turns = self->turns;
    fallback_free(turns->fallback);
    turns->fallback = turns->running;
    turns->running = NULL;
    self->modelled = parts;
    for (int kind = 0; kind < PART_KINDS; kind++) {
        if (!(parts & bit(kind))) continue;
        Part *part = &turns->parts[kind];
        part->decision.model = model;
        part->decision.leaves_range = part->contents & HAS_ACCESS && part->contents & HAS_TEXT;
    }
}

static void z3_turn(Rounds *self, double deadline) {
    Turns *turns = self->turns;
    Arena *arena = &turns->solver->work.lasting;
    unsigned parts = for_z3(self);
    Terms assertions = {0};
    for (int kind = 0; kind < PART_KINDS; kind++)
        if (parts & bit(kind))
            array_each (assertion, &turns->parts[kind].decision.assertions)
                array_push(arena, &assertions, *assertion);
    Model model = model_new(arena);
    turns->running = fallback_new(turns->solver->store, turns->solver->options);
    Verdict verdict =
        fallback_decide(turns->running, &assertions, deadline - budget_clock(), &model);
    self->z3 = fallback_failure(turns->running);
    if (verdict == VERDICT_SAT) keep_model(self, parts, model);
    if (verdict == VERDICT_UNSAT) refute(turns, parts);
    if (verdict == VERDICT_UNKNOWN) {
        self->z3.reason = arena_text(arena, self->z3.reason, strlen(self->z3.reason));
        if (self->z3.cause != CAUSE_TIME) self->hopeless = parts;
    }
    turns->by_z3 = verdict == VERDICT_UNSAT;
    fallback_free(turns->running);
    turns->running = NULL;
}

static void play_round(Rounds *self, double seconds, bool skips_procedure) {
    double deadline = self->turns->solver->work.budget.deadline, left = deadline - budget_clock();
    bool last = left < (1 + ROUND_GROWTH) * seconds;
    if (last) seconds = left;
    unsigned parts = for_procedure(self);
    bool alone = !for_z3(self) && !(parts & (parts - 1));
    if (!skips_procedure) procedure_turns(self, alone ? INFINITY : PROCEDURE_SHARE * seconds);
    if (is_settled(self) || !for_z3(self)) return;
    double end =
        budget_clock() + (skips_procedure ? PROCEDURE_SHARE : 1 - PROCEDURE_SHARE) * seconds;
    bool takes_rest = !for_procedure(self) || (last && !skips_procedure);
    if (budget_clock() < deadline) z3_turn(self, takes_rest || end > deadline ? deadline : end);
}

// The procedure knows best what is wrong with strings, and Z3 with the rest.
static Failure explain(const Rounds *self) {
    unsigned parts = self->open & ~self->modelled;
    int kind = __builtin_ctz(parts & self->abandoned ? parts & self->abandoned : parts);
    Failure ours = self->ours[kind], z3 = self->z3;
    const Term *culprit = ours.culprit ? ours.culprit : z3.culprit;
    if (for_procedure(self) || for_z3(self)) return (Failure){CAUSE_TIME, NULL, culprit};
    if (ours.cause == CAUSE_MEMORY || z3.cause == CAUSE_MEMORY)
        return (Failure){CAUSE_MEMORY, NULL, culprit};
    if (!z3.reason) return ours;
    if (self->turns->parts[kind].contents & HAS_FOREIGN)
        return (Failure){CAUSE_INCOMPLETE, z3.reason, z3.culprit ? z3.culprit : culprit};
    Arena *arena = &self->turns->solver->work.lasting;
    return (Failure){CAUSE_INCOMPLETE, arena_format(arena, "%s; %s", ours.reason, z3.reason),
                     culprit};
}

void turns_decide(Turns *self, const Terms *assertions) {
    Rounds rounds = {.turns = self};
    parts_split(self->parts, self->solver, assertions);
    for (int kind = 0; kind < PART_KINDS; kind++)
        if (self->parts[kind].indices.count) rounds.open |= bit(kind);
    if (self->z3_first) play_round(&rounds, FIRST_ROUND_SECONDS, true);
    double seconds = FIRST_ROUND_SECONDS;
    while (!is_settled(&rounds) && (for_procedure(&rounds) || for_z3(&rounds)) &&
           budget_clock() < self->solver->work.budget.deadline) {
        play_round(&rounds, seconds, false);
        seconds *= ROUND_GROWTH;
    }
    if (self->verdict == VERDICT_UNSAT) return;
    if (!is_settled(&rounds)) {
        self->failure = explain(&rounds);
        return;
    }
    self->verdict = VERDICT_SAT;
    self->by_z3 = rounds.modelled;
}

void turns_end(Turns *self) {
    fallback_free(self->fallback);
    fallback_free(self->running);
    self->fallback = self->running = NULL;
}
