#include "solver/arithmetic/watch.h"

#include <math.h>
#include <pthread.h>
#include <sys/resource.h>
#include <time.h>

enum {
    WATCH_INTERVAL_NS = 5000000,
    WATCH_STACK = 1 << 18,
    LARGEST_STACK = 1 << 28,
    SMALLEST_STACK = 1 << 22,
};

// Z3's own time limit costs a thread for each check, and its memory limit is fatal to the context.
// So one thread looks at whichever call is running, every few milliseconds.
static struct {
    pthread_mutex_t lock;
    pthread_cond_t wake;
    bool started, idle;
    Z3Call call; // without a context between calls
    Stop stop;
} watch = {.lock = PTHREAD_MUTEX_INITIALIZER, .wake = PTHREAD_COND_INITIALIZER};

static void *watch_calls(void *unused) {
    for (const Z3Call *call = &watch.call;;) {
        nanosleep(&(struct timespec){.tv_nsec = WATCH_INTERVAL_NS}, NULL);
        pthread_mutex_lock(&watch.lock);
        for (watch.idle = true; !call->context;) pthread_cond_wait(&watch.wake, &watch.lock);
        watch.idle = false;
        if (budget_clock() >= call->deadline) watch.stop = STOP_TIME;
        if (z3.get_estimated_alloc_size() > call->memory_bytes) watch.stop = STOP_MEMORY;
        if (watch.stop && call->solver) z3.solver_interrupt(call->context, call->solver);
        if (watch.stop && !call->solver) z3.interrupt(call->context);
        pthread_mutex_unlock(&watch.lock);
    }
    return unused;
}

static Stop set_watch(Z3Call call) {
    pthread_mutex_lock(&watch.lock);
    Stop stop = watch.stop;
    watch.call = call;
    watch.stop = STOP_NONE;
    if (call.context && watch.idle) pthread_cond_signal(&watch.wake);
    pthread_mutex_unlock(&watch.lock);
    return stop;
}

static bool start_thread(pthread_t *thread, size_t stack, void *(*run)(void *), void *context) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack);
    bool started = pthread_create(thread, &attributes, run, context) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

typedef struct {
    void (*body)(void *);
    void *context;
} Closure;

static void *run_closure(void *closure) {
    const Closure *self = closure;
    self->body(self->context);
    return NULL;
}

static bool run_on_large_stack(Closure closure) {
    struct rlimit addresses = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &addresses);
    for (size_t stack = LARGEST_STACK; stack >= SMALLEST_STACK; stack /= 4) {
        if (stack > SMALLEST_STACK && stack > addresses.rlim_cur / 8)
            continue; // the heap needs most
        pthread_t thread;
        if (start_thread(&thread, stack, run_closure, &closure))
            return pthread_join(thread, NULL) == 0;
    }
    return false;
}

Stop watch_run(Z3Call call, void (*body)(void *), void *context) {
    if (!watch.started && (isfinite(call.deadline) || call.memory_bytes != SIZE_MAX)) {
        pthread_t thread;
        if (!start_thread(&thread, WATCH_STACK, watch_calls, NULL)) return STOP_MEMORY;
        pthread_detach(thread);
        watch.started = true;
    }
    set_watch(call);
    bool ran = !call.large || run_on_large_stack((Closure){body, context});
    if (!call.large) body(context);
    Stop stop = set_watch((Z3Call){0});
    return ran ? stop : STOP_MEMORY;
}
