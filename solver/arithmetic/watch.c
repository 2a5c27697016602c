#include "solver/arithmetic/watch.h"

#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <time.h>
#include <unistd.h>

#include "solver/support/budget.h"
#include "solver/support/child.h"

// Z3's own time limit costs a thread for each check, and its memory limit is fatal to the context.
// So one thread looks at whichever check is running, every few milliseconds.
static struct {
    pthread_mutex_t lock;
    pthread_cond_t wake;
    bool started, idle;
    Z3_solver solver; // NULL between checks
    double deadline;
    size_t memory_bytes;
    Z3Outcome outcome;
} watch = {.lock = PTHREAD_MUTEX_INITIALIZER, .wake = PTHREAD_COND_INITIALIZER};

enum { WATCH_INTERVAL_NS = 5000000, WATCH_STACK = 1 << 18 };

static void *watch_checks(void *unused) {
    for (;;) {
        nanosleep(&(struct timespec){.tv_nsec = WATCH_INTERVAL_NS}, NULL);
        pthread_mutex_lock(&watch.lock);
        for (watch.idle = true; !watch.solver;) pthread_cond_wait(&watch.wake, &watch.lock);
        watch.idle = false;
        if (budget_clock() >= watch.deadline) watch.outcome = Z3_OUT_OF_TIME;
        if (z3.get_estimated_alloc_size() > watch.memory_bytes) watch.outcome = Z3_OUT_OF_MEMORY;
        if (watch.outcome != Z3_FINISHED) Z3(solver_interrupt, watch.solver);
        pthread_mutex_unlock(&watch.lock);
    }
    return unused;
}

static bool start_watching(void *(*watcher)(void *), void *context) {
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, WATCH_STACK);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    bool started = pthread_create(&thread, &attributes, watcher, context) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

static Z3Outcome set_watch(Z3_solver solver, double deadline, size_t memory_bytes) {
    pthread_mutex_lock(&watch.lock);
    Z3Outcome outcome = watch.outcome;
    watch.solver = solver;
    watch.deadline = deadline;
    watch.memory_bytes = memory_bytes;
    watch.outcome = Z3_FINISHED;
    if (solver && watch.idle) pthread_cond_signal(&watch.wake);
    pthread_mutex_unlock(&watch.lock);
    return outcome;
}

// After a failure the solver holds other formulas than it should, and must not be asked.
static bool add_all(const Z3Check *check) {
    for (unsigned i = 0; i < check->addition_count; i++) {
        if (check->additions[i])
            Z3(solver_assert, check->solver, check->additions[i]);
        else
            Z3(solver_push, check->solver);
        if (z3.get_error_code(z3.context) != Z3_OK) return false;
    }
    return true;
}

Z3_lbool watch_check(const Z3Check *check, Z3Outcome *outcome) {
    bool limited = isfinite(check->deadline) || check->memory_bytes != SIZE_MAX;
    if (limited && !watch.started) watch.started = start_watching(watch_checks, NULL);
    *outcome = Z3_OUT_OF_MEMORY;
    if ((limited && !watch.started) || !add_all(check)) return Z3_L_UNDEF;
    set_watch(check->solver, check->deadline, check->memory_bytes);
    Z3_lbool answer = Z3(solver_check_assumptions, check->solver, check->count, check->assumptions);
    *outcome = set_watch(NULL, 0, 0);
    if (z3.get_error_code(z3.context) == Z3_MEMOUT_FAIL) *outcome = Z3_OUT_OF_MEMORY;
    return answer;
}

typedef struct {
    int socket;
    size_t memory_bytes;
} Rehearsal;

// The parent writes nothing, so the socket is readable only once the parent is gone.
static void *watch_rehearsal(void *context) {
    const Rehearsal *self = context;
    while (z3.get_estimated_alloc_size() <= self->memory_bytes &&
           poll(&(struct pollfd){self->socket, POLLIN, 0}, 1, CHILD_WATCH_MILLISECONDS) <= 0)
        continue;
    _exit(CHILD_OVERGROWN);
}

Z3Outcome watch_rehearse(const Z3Check *check) {
    Rehearsal self = {.memory_bytes = check->memory_bytes};
    char ended = 0;
    pid_t pid = child_start(&self.socket);
    if (pid < 0) return Z3_FINISHED;
    if (pid == 0) {
        if (!start_watching(watch_rehearsal, &self) || !add_all(check)) _exit(CHILD_OVERGROWN);
        Z3(solver_check_assumptions, check->solver, check->count, check->assumptions);
        if (z3.get_error_code(z3.context) == Z3_MEMOUT_FAIL) _exit(CHILD_OVERGROWN);
        _exit(write(self.socket, &ended, 1) != 1);
    }
    Z3Outcome outcome = !child_await(self.socket, POLLIN, check->deadline) ? Z3_OUT_OF_TIME
                        : read(self.socket, &ended, 1) == 1                ? Z3_FINISHED
                                                                           : Z3_OUT_OF_MEMORY;
    child_end(pid, self.socket);
    return outcome;
}
