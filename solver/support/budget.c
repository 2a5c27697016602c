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

static double deadline_after(double seconds) {
    return seconds > 0 ? budget_clock() + seconds : INFINITY;
}

Budget budget_new(double seconds, size_t memory_bytes) {
    return (Budget){.deadline = deadline_after(seconds),
                    .memory_bytes = memory_bytes ? memory_bytes : SIZE_MAX,
                    .share_work = UINT64_MAX,
                    .share_deadline = INFINITY,
                    .stack_start = (uintptr_t)__builtin_frame_address(0)};
}

void budget_count(Budget *self, const Arena *arena) {
    size_t slot = 0;
    while (self->arenas[slot]) slot++;
    assert(slot + 1 < BUDGET_ARENAS);
    self->arenas[slot] = arena;
}

void budget_stop(Budget *self, Stop stop) {
    self->stop = stop;
    longjmp(*self->escape, 1);
}

static void stop_for_memory(void) {
    budget_stop(running, STOP_MEMORY);
}

double budget_deadline(const Budget *self) {
    return self->deadline < self->share_deadline ? self->deadline : self->share_deadline;
}

void budget_check(Budget *self) {
    self->next_check = self->work + CHECK_INTERVAL;
    if (!self->escape) return;
    double now = budget_clock();
    if (now >= self->deadline) budget_stop(self, STOP_TIME);
    if (now >= self->share_deadline || self->work >= self->share_work)
        budget_stop(self, STOP_SHARE);
    size_t size = 0;
    for (size_t i = 0; self->arenas[i]; i++) size += self->arenas[i]->size;
    if (size > self->memory_bytes) budget_stop(self, STOP_MEMORY);
}

static size_t stack_size(void) {
    static struct rlimit limit;
    if (!limit.rlim_cur && (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur > LARGEST_STACK))
        limit.rlim_cur = LARGEST_STACK;
    return limit.rlim_cur;
}

void budget_check_stack(Budget *self) {
    if ((uintptr_t)__builtin_frame_address(0) + stack_size() / 2 < self->stack_start)
        budget_stop(self, STOP_MEMORY);
}

Stop budget_run(Budget *self, Share share, void (*attempt)(void *), void *context) {
    const Budget outer = *self;
    Budget *const outer_running = running;
    const MemoryHandler outer_handler = memory_on_exhaustion(stop_for_memory);
    jmp_buf escape;
    if (share.work && self->work + share.work < self->share_work)
        self->share_work = self->work + share.work;
    if (deadline_after(share.seconds) < self->share_deadline)
        self->share_deadline = deadline_after(share.seconds);
    self->escape = &escape;
    running = self;
    if (!setjmp(escape)) {
        attempt(context);
        self->stop = STOP_NONE;
    }
    running = outer_running;
    memory_on_exhaustion(outer_handler);
    self->escape = outer.escape;
    self->share_work = outer.share_work;
    self->share_deadline = outer.share_deadline;
    if (self->stop != STOP_NONE) self->next_check = 0; // the enclosing run may be over too
    return self->stop;
}
