#include "tests/support/planted_try.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Many large problems are out of reach, and would otherwise take most of a run's time.
static const double LARGE_SECONDS = 0.2;

static void report(const Planted *planted, long seed, const SolveResult *result) {
    Buffer text = {0};
    planted_print(&text, planted);
    printf("; seed %ld: %s, %s\n%s", seed, verdict_name(result->verdict),
           result->reason ? result->reason : "", buffer_text(&text));
    buffer_free(&text);
}

bool planted_try(Choices choices, SolveOptions options, bool outside, long *decided) {
    Planted *planted =
        planted_new(choices, (PlantedKind){.strict = options.strict_bounds,
                                           .outside = outside,
                                           .strings_only = options.engines == ENGINES_POSITIONS});
    if (planted->large && options.seconds > LARGE_SECONDS) options.seconds = LARGE_SECONDS;
    Arena arena = {0};
    SolveResult result = solve(&arena, planted->store, planted->assertions.items,
                               planted->assertions.count, options);
    bool acceptable =
        result.verdict == VERDICT_SAT ||
        (result.verdict == VERDICT_UNKNOWN && (outside || strcmp(result.cause, "incomplete") != 0));
    if (!acceptable || (result.verdict != VERDICT_SAT && getenv("PLANTED_VERBOSE")))
        report(planted, choices.seed, &result);
    *decided += result.verdict == VERDICT_SAT;
    arena_free(&arena);
    planted_free(planted);
    return acceptable;
}
