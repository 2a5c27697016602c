#include "solver/arithmetic/z3.h"

#include <dlfcn.h>
#include <math.h>
#include <pthread.h>
#include <stdint.h>
#include <string.h>
#include <time.h>

#include "solver/budget.h"

enum { ROOM_TO_START = 160 << 20 };

Z3 z3;
static void *library;

void *z3_function(const char *name) {
    return dlsym(library, name);
}

static bool bind(void *member, const char *name) {
    void *address = z3_function(name);
    memcpy(member, (const void *)&address, sizeof address);
    return address != NULL;
}

bool z3_load(void) {
    static const char *const names[] = {"libz3.so.4", "libz3.so", "libz3.dylib"};
    if (z3.context) return true;
    // Z3 crashes if it starts short of address space, where our allocator reports it.
    void *volatile room = memory_resize(NULL, ROOM_TO_START);
    memory_free(room);
    for (size_t i = 0; i < COUNT_OF(names) && !library; i++) library = dlopen(names[i], RTLD_LAZY);
    bool bound = library != NULL;
#define BIND(name) bound = bound && bind((void *)&z3.name, "Z3_" #name);
    Z3_FUNCTIONS(BIND)
#undef BIND
    if (!bound) return false;
    Z3_config config = z3.mk_config();
    z3.context = z3.mk_context(config);
    z3.del_config(config);
    if (!z3.context) return false;
    Z3(set_error_handler, NULL);
    z3.boolean = z3.mk_bool_sort(z3.context);
    z3.integer = z3.mk_int_sort(z3.context);
    return true;
}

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

static bool start_watching(void) {
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, WATCH_STACK);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    bool started = pthread_create(&thread, &attributes, watch_checks, NULL) == 0;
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

Z3_lbool z3_check(Z3_solver solver, const Z3_ast *assumptions, unsigned count, double deadline,
                  size_t memory_bytes, Z3Outcome *outcome) {
    bool limited = isfinite(deadline) || memory_bytes != SIZE_MAX;
    if (limited && !watch.started) watch.started = start_watching();
    *outcome = Z3_OUT_OF_MEMORY;
    if (limited && !watch.started) return Z3_L_UNDEF;
    set_watch(solver, deadline, memory_bytes);
    Z3_lbool answer = Z3(solver_check_assumptions, solver, count, assumptions);
    *outcome = set_watch(NULL, 0, 0);
    if (z3.get_error_code(z3.context) == Z3_MEMOUT_FAIL) *outcome = Z3_OUT_OF_MEMORY;
    return answer;
}
