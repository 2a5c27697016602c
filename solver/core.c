// Drops assertions in ever smaller runs, and keeps each removal after which the rest is still
// unsat.
#include "solver/core.h"

static const double SECONDS_FOR_EACH_TRY = 2;

static bool refutes_without(const Decision *refuted, const Ids *core, uint32_t from, uint32_t until,
                            Stop *stop) {
    Decision rest = {.solver = refuted->solver, .strict = refuted->strict};
    for (uint32_t i = 0; i < core->count; i++)
        if (i < from || i >= until)
            array_push(&rest.solver->work.lasting, &rest.assertions,
                       refuted->assertions.items[core->items[i]]);
    *stop = decide(&rest, (Slice){.seconds = SECONDS_FOR_EACH_TRY});
    return rest.verdict == VERDICT_UNSAT;
}

Ids core_find(const Decision *refuted, Arena *arena) {
    Ids core = {0};
    for (uint32_t i = 0; i < refuted->assertions.count; i++) array_push(arena, &core, i);
    Stop stop = refuted->solver->options.core ? STOP_NONE : STOP_TIME;
    for (uint32_t width = core.count; width > 1 && stop != STOP_TIME;) {
        width = (width + 1) / 2;
        for (uint32_t from = 0; from < core.count && stop != STOP_TIME;) {
            uint32_t until = from + width < core.count ? from + width : core.count;
            if (until - from == core.count ||
                !refutes_without(refuted, &core, from, until, &stop)) {
                from = until;
                continue;
            }
            for (uint32_t i = until; i < core.count; i++)
                core.items[from + i - until] = core.items[i];
            core.count -= until - from;
        }
    }
    return core;
}
