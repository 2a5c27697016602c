#include "tests/support/planted_try.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "solver/support/budget.h"
#include "tests/support/tunings.h"

// Many large problems are out of reach, and would otherwise take most of a run's time.
enum { TICKS = 5000000, FEWER_TICKS = 700000, MEMORY_BYTES = 1 << 30, FALLBACK_ONCE_IN = 32 };

static const double SECONDS = 2; // for the work of Z3 that its resource count misses

static PlantedKind kind_of(PlantedMode mode, long seed) {
    if (mode == PLANTED_SCRAMBLED) return (PlantedKind){seed & 1, seed & 2, seed % 16 >= 12};
    return (PlantedKind){mode == PLANTED_STRICT, mode >= PLANTED_OUTSIDE,
                         mode == PLANTED_POSITIONS};
}

static Tuning tuning_of(PlantedMode mode, long seed) {
    if (mode == PLANTED_OUTSIDE) return tuning_default();
    if (mode == PLANTED_POSITIONS) return positions_alone();
    if (mode != PLANTED_SCRAMBLED) return propagation_alone();
    Tuning tuning = tuning_scrambled((uint64_t)seed);
    if (seed & 16) tuning.guessing = tuning.sampling = 0;
    return tuning;
}

// NULL if there is none.
static const char *fault_of(const SolveResult *result, PlantedMode mode) {
    if (result->fault) return result->fault;
    if (result->verdict != VERDICT_UNKNOWN) return result->verdict == VERDICT_SAT ? NULL : "unsat";
    if (strstr(result->reason, stop_failure(STOP_FAULT).reason)) return result->reason;
    bool must_decide = mode == PLANTED_TOTAL || mode == PLANTED_STRICT;
    return must_decide && strcmp(result->cause, "incomplete") == 0 ? result->reason : NULL;
}

static void report(const Planted *planted, long seed, const char *fault) {
    Buffer text = {0};
    planted_print(&text, planted);
    printf("; seed %ld: %s\n%s", seed, fault, buffer_text(&text));
    fflush(stdout);
    buffer_free(&text);
}

bool planted_try(Choices choices, PlantedMode mode, Arena *arena, SolveResult *result) {
    long seed = choices.seed;
    Planted *planted = planted_new(choices, kind_of(mode, seed));
    Tuning tuning = tuning_of(mode, seed);
    if (getenv("PLANTED_VERBOSE")) report(planted, seed, "about to be solved");
    bool is_brief = planted->large || mode >= PLANTED_POSITIONS;
    *result = solve(arena, planted->store, planted->assertions.items, planted->assertions.count,
                    (SolveOptions){SECONDS, MEMORY_BYTES, is_brief ? FEWER_TICKS : TICKS, &tuning,
                                   planted->kind.strict,
                                   mode == PLANTED_SCRAMBLED && seed / 32 % FALLBACK_ONCE_IN == 1,
                                   .solution = &planted->model});
    const char *fault = fault_of(result, mode);
    if (fault) report(planted, seed, fault);
    planted_free(planted);
    return !fault;
}
