#include "solver/support/budget.h"

#include <assert.h>
#include <math.h>
#include <sys/resource.h>
#include <time.h>

enum { CHECK_INTERVAL = 4096, LARGEST_STACK = 8 << 20 };

static Budget *running;

double budget_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

Budget budget_new(double seconds, size_t memory_bytes) {
    return (Budget){.deadline = seconds > 0 ? budget_clock() + seconds : INFINITY,
                    .memory_bytes = memory_bytes ? memory_bytes : SIZE_MAX,
                    .limit = TICKS_UNLIMITED,
                    .stack_start = (uintptr_t)__builtin_frame_address(0)};
}

void budget_count(Budget *self, const Arena *arena) {
    size_t slot = 0;
    while (self->arenas[slot]) slot++;
    assert(slot + 1 < BUDGET_ARENAS);
    self->arenas[slot] = arena;
}

size_t budget_room_for_z3(const Budget *self) {
    size_t size = self->paused_bytes;
    for (size_t i = 0; self->arenas[i]; i++) size += self->arenas[i]->size;
    if (self->memory_bytes == SIZE_MAX) return SIZE_MAX;
    return size < self->memory_bytes ? self->memory_bytes - size : 0;
}

void budget_stop(Stop stop) {
    assert(running);
    running->stop = stop;
    longjmp(*running->escape, 1);
}

static void stop_for_memory(void) {
    budget_stop(STOP_MEMORY);
}

void budget_check(Budget *self) {
    self->next_check = ticks_least(self->ticks + CHECK_INTERVAL, self->limit);
    if (self != running) return;
    if (budget_clock() >= self->deadline) budget_stop(STOP_TIME);
    if (self->ticks >= self->limit) budget_stop(STOP_TICKS);
    if (self->z3_bytes >= budget_room_for_z3(self)) budget_stop(STOP_MEMORY);
}

static size_t stack_size(void) {
    static struct rlimit limit;
    if (!limit.rlim_cur && (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur > LARGEST_STACK))
        limit.rlim_cur = LARGEST_STACK;
    return limit.rlim_cur;
}

void budget_check_stack(Budget *self) {
    if ((uintptr_t)__builtin_frame_address(0) + stack_size() / 2 < self->stack_start)
        budget_stop(STOP_MEMORY);
}

Stop budget_run(Budget *self, Ticks allowance, void (*attempt)(void *), void *context) {
    const Ticks outer_limit = self->limit;
    jmp_buf *const outer_escape = self->escape;
    Budget *const outer_running = running;
    const MemoryHandler outer_handler = memory_on_exhaustion(stop_for_memory);
    jmp_buf escape;
    self->limit = ticks_least(self->limit, self->ticks + allowance);
    self->next_check = ticks_least(self->next_check, self->limit);
    self->escape = &escape;
    running = self;
    if (!setjmp(escape)) {
        attempt(context);
        self->stop = STOP_NONE;
    }
    running = outer_running;
    memory_on_exhaustion(outer_handler);
    self->escape = outer_escape;
    self->limit = outer_limit;
    return self->stop;
}

Failure stop_failure(Stop stop) {
    switch (stop) {
    case STOP_NONE: break;
    case STOP_TICKS: return (Failure){CAUSE_TIME, "the limit on work was reached", NULL};
    case STOP_MEMORY: return FAILURE_MEMORY;
    case STOP_TIME: return FAILURE_TIME;
    case STOP_FAULT: return (Failure){CAUSE_INCOMPLETE, "Z3 reported an error", NULL};
    }
    return (Failure){0};
}
