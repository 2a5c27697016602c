// Limits on time, memory and work. Passing one jumps to the innermost budget_run, which is safe
// because all that the solver allocates belongs to an arena.
#pragma once

#include <setjmp.h>
#include <stdbool.h>

#include "analysis/base/array.h"

typedef enum {
    STOP_NONE,
    STOP_SHARE,  // this attempt has had its share; another may follow
    STOP_MEMORY, // likewise, since giving up an attempt frees its memory
    STOP_TIME,
} Stop;

typedef struct {
    uint64_t work;  // roughly, edges visited; 0: no limit
    double seconds; // 0: no limit
} Share;

enum { BUDGET_ARENAS = 8 };

typedef struct {
    double deadline; // on budget_clock
    size_t memory_bytes;
    const Arena *arenas[BUDGET_ARENAS]; // those that count as memory
    uint64_t work, next_check;
    uint64_t share_work;
    double share_deadline;
    uintptr_t stack_start;
    jmp_buf *escape;
    Stop stop;
} Budget;

double budget_clock(void);
Budget budget_new(double seconds, size_t memory_bytes); // 0: no limit
void budget_count(Budget *self, const Arena *arena);

// Runs `attempt` within the share, and within that of any enclosing run.
Stop budget_run(Budget *self, Share share, void (*attempt)(void *), void *context);

double budget_deadline(const Budget *self); // of the current share
void budget_check(Budget *self);
void budget_check_stack(Budget *self); // for what recurses: half the stack counts as all memory
_Noreturn void budget_stop(Budget *self, Stop stop);

static inline void budget_spend(Budget *self, uint64_t work) {
    self->work += work;
    if (self->work >= self->next_check) budget_check(self);
}
