// Limits on work, time and memory. Passing one jumps to the innermost budget_run, which is safe
// because all that the solver allocates belongs to an arena.
//
// Work is counted in ticks, and only ticks choose what the solver does next. The clock is read for
// the user's time limit alone, so that limit can cut a run short but cannot change it.
#pragma once

#include <setjmp.h>
#include <stdbool.h>

#include "analysis/base/array.h"
#include "solver/support/verdict.h"

typedef uint64_t Ticks;

#define TICKS_UNLIMITED (UINT64_MAX >> 16) // leaves room for sums and small multiples

typedef enum {
    STOP_NONE,
    STOP_TICKS,
    STOP_MEMORY,
    STOP_TIME,
    STOP_FAULT, // libz3 has reported an error
} Stop;

enum { BUDGET_ARENAS = 8 };

typedef struct {
    double deadline; // on budget_clock
    size_t memory_bytes;
    const Arena *arenas[BUDGET_ARENAS]; // those that count as memory
    size_t paused_bytes, z3_bytes;      // what paused engines and Z3 hold beside those
    Ticks ticks, limit, next_check;
    uintptr_t stack_start;
    jmp_buf *escape;
    Stop stop;
} Budget;

double budget_clock(void);
Budget budget_new(double seconds, size_t memory_bytes); // 0: no limit
void budget_count(Budget *self, const Arena *arena);
size_t budget_room_for_z3(const Budget *self); // in bytes

// Runs `attempt` within the allowance, and within that of any enclosing run.
Stop budget_run(Budget *self, Ticks allowance, void (*attempt)(void *), void *context);

void budget_check(Budget *self);
void budget_check_stack(Budget *self); // for what recurses: half the stack counts as all memory
_Noreturn void budget_stop(Stop stop); // ends the innermost run

Failure stop_failure(Stop stop);

static inline void budget_spend(Budget *self, Ticks ticks) {
    self->ticks += ticks;
    if (self->ticks >= self->next_check) budget_check(self);
}

static inline Ticks ticks_least(Ticks a, Ticks b) {
    return a < b ? a : b;
}

static inline Ticks ticks_left(Ticks limit, Ticks spent) {
    return spent < limit ? limit - spent : 0;
}
