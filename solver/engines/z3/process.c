// A request is text with a NUL at its end. So is a reply, which has its status before the NUL.
#include "solver/engines/z3/process.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "solver/arithmetic/z3.h"
#include "solver/support/budget.h"
#include "solver/support/child.h"

enum {
    CHUNK_BYTES = 1 << 16,
    MOST_REPLY_BYTES = 1 << 28,
    LARGEST_STACK = 1 << 28, // Z3 recurses on terms here and there
    SMALLEST_STACK = 1 << 22,
    EXIT_Z3_OVERGROWN = 101, // Z3's own, when an allocation fails in its parser
};

static ProcessStatus transmit(int socket, const Buffer *text, double deadline) {
    for (size_t sent = 0; sent <= text->count;) {
        if (!child_await(socket, POLLOUT, deadline)) return PROCESS_OVERDUE;
        ssize_t size = send(socket, buffer_text(text) + sent, text->count + 1 - sent, MSG_NOSIGNAL);
        if (size < 0 && errno != EINTR && errno != EAGAIN) return PROCESS_CRASHED;
        if (size > 0) sent += (size_t)size;
    }
    return PROCESS_ANSWERED;
}

static ProcessStatus receive(int socket, Buffer *text, double deadline) {
    char chunk[CHUNK_BYTES];
    while (text->count < MOST_REPLY_BYTES) {
        if (!child_await(socket, POLLIN, deadline)) return PROCESS_OVERDUE;
        ssize_t size = read(socket, chunk, sizeof chunk);
        if (size < 0 && (errno == EINTR || errno == EAGAIN)) continue;
        if (size <= 0) return PROCESS_CRASHED;
        bool ends = !chunk[size - 1];
        buffer_append(text, chunk, (size_t)size - ends);
        if (ends) return PROCESS_ANSWERED;
    }
    return PROCESS_OVERGROWN;
}

static void *serve(void *socket_address) {
    static const char *const settings[][2] = {
        {"pp.single_line", "true"},
        {"pp.max_depth", "4294967295"}, // with the next: a value has no `let` in it
        {"pp.min_alias_size", "4294967295"},
    };
    const int socket = *(const int *)socket_address;
    __typeof__(Z3_global_param_set) *set = z3_function("Z3_global_param_set");
    __typeof__(Z3_eval_smtlib2_string) *run = z3_function("Z3_eval_smtlib2_string");
    for (size_t i = 0; i < COUNT_OF(settings); i++) set(settings[i][0], settings[i][1]);
    for (Buffer text = {0}; receive(socket, &text, INFINITY) == PROCESS_ANSWERED;
         buffer_free(&text)) {
        const char *output = run(z3.context, buffer_text(&text));
        Z3_error_code error = z3.get_error_code(z3.context);
        if (error == Z3_MEMOUT_FAIL) _exit(CHILD_OVERGROWN);
        buffer_truncate(&text, 0);
        buffer_add(&text, output ? output : "");
        buffer_add_char(&text, error == Z3_OK ? '+' : '-');
        if (transmit(socket, &text, INFINITY) != PROCESS_ANSWERED) break;
    }
    _exit(0);
}

static bool start_serving(int *socket) {
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    struct rlimit addresses = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &addresses);
    for (size_t stack = LARGEST_STACK; stack >= SMALLEST_STACK; stack /= 4) {
        if (stack > SMALLEST_STACK && stack > addresses.rlim_cur / 8)
            continue; // the heap needs most
        pthread_attr_setstacksize(&attributes, stack);
        if (pthread_create(&thread, &attributes, serve, socket) == 0) return true;
    }
    return false;
}

static size_t peak_bytes(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return (size_t)usage.ru_maxrss;
#else
    return (size_t)usage.ru_maxrss * 1024;
#endif
}

// Z3 works in a thread of its own while this one watches, since Z3 may not look up for minutes.
static _Noreturn void run_child(int socket, pid_t parent, size_t memory_bytes) {
    if (!start_serving(&socket)) _exit(CHILD_OVERGROWN);
    while (getppid() == parent && peak_bytes() <= memory_bytes)
        poll(NULL, 0, CHILD_WATCH_MILLISECONDS);
    _exit(CHILD_OVERGROWN);
}

bool process_start(Process *self, size_t memory_bytes) {
    int socket = -1;
    pid_t parent = getpid(), pid = child_start(&socket);
    if (pid == 0) run_child(socket, parent, memory_bytes ? memory_bytes : SIZE_MAX);
    if (pid > 0) *self = (Process){pid, socket, self->deadline};
    return pid > 0;
}

// Tells whether the child had ended for lack of memory.
static bool reap(Process *self) {
    int status = child_end(self->pid, self->socket);
    *self = (Process){0};
    return WIFEXITED(status) &&
           (WEXITSTATUS(status) == CHILD_OVERGROWN || WEXITSTATUS(status) == EXIT_Z3_OVERGROWN);
}

void process_stop(Process *self) {
    if (self->pid) reap(self);
}

void process_allow(Process *self, double seconds) {
    self->deadline = budget_clock() + seconds;
}

ProcessStatus process_ask(Process *self, const Buffer *request, Buffer *reply) {
    if (!self->pid) return PROCESS_CRASHED;
    ProcessStatus status = transmit(self->socket, request, self->deadline);
    if (status == PROCESS_ANSWERED) status = receive(self->socket, reply, self->deadline);
    if (status != PROCESS_ANSWERED) return reap(self) ? PROCESS_OVERGROWN : status;
    bool objected = array_last(reply) == '-';
    buffer_truncate(reply, reply->count - 1);
    return objected ? PROCESS_OBJECTED : PROCESS_ANSWERED;
}
