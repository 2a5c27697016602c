// POSIX 2008 lacks MAP_ANONYMOUS.
#define _DEFAULT_SOURCE  // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#define _DARWIN_C_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#include "lsp/supervisor.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { READ_SIZE = 1 << 16, WATCH_MILLISECONDS = 20 };
enum { EXIT_OUT_OF_MEMORY = 101 }; // as Z3 exits when an allocation fails

// The solver heeds its time limit itself; this much later it is taken to hang.
static const double GRACE_SECONDS = 1;

static const char EXHAUSTED[] = "the solver ran out of memory";

// Limits

static size_t memory_bytes(Limits limits) {
    double bytes = limits.memory_mib * (1 << 20);
    return bytes < (double)SIZE_MAX ? (size_t)bytes : SIZE_MAX;
}

size_t supervisor_solver_bytes(Limits limits) {
    return memory_bytes(limits) - memory_bytes(limits) / 8;
}

static double seconds_since(uint64_t start) {
    return (double)(uv_hrtime() - start) / 1e9;
}

// Measured from outside, since a failed allocation ends each library in its own way. 0 if unknown.
static size_t resident_bytes(int pid) {
    char text[128];
    snprintf(text, sizeof text, "/proc/%d/statm", pid);
    FILE *file = fopen(text, "r");
    if (!file) return 0;
    const char *second = fgets(text, sizeof text, file) ? strchr(text, ' ') : NULL;
    fclose(file);
    return second ? strtoul(second, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}

// Notes in `end` which limit the child has passed, if any.
static bool is_past_limit(ChildEnd *end, int pid, Limits limits, uint64_t started) {
    end->overdue = limits.seconds > 0 && seconds_since(started) > limits.seconds + GRACE_SECONDS;
    end->overgrown = memory_bytes(limits) && resident_bytes(pid) > memory_bytes(limits);
    return end->overdue || end->overgrown;
}

// Reasons

static const char *say_overdue(Limits limits, Arena *arena) {
    if (!limits.time_setting) return "the time limit was reached";
    return arena_format(arena, "the time limit of %g s was reached; raise %s", limits.seconds,
                        limits.time_setting);
}

static const char *say_overgrown(Limits limits, Arena *arena) {
    return arena_format(arena, "the memory limit of %.10g MiB was reached; raise %s",
                        limits.memory_mib, limits.memory_setting);
}

// Whether memory ends before the limit is reached, so that raising it would not help.
static bool is_memory_scarcer(Limits limits) {
    size_t allowed = memory_bytes(limits);
    struct rlimit addresses;
    return !allowed || (getrlimit(RLIMIT_AS, &addresses) == 0 && addresses.rlim_cur <= allowed);
}

const char *supervisor_advise(Limits limits, const char *cause, const char *reason, Arena *arena) {
    if (strcmp(cause, "timeout") == 0) return say_overdue(limits, arena);
    if (strcmp(cause, "memout") != 0) return reason;
    return is_memory_scarcer(limits) ? EXHAUSTED : say_overgrown(limits, arena);
}

const char *supervisor_cause(const ChildEnd *end) {
    if (end->overgrown || end->status == EXIT_OUT_OF_MEMORY) return "memout";
    return end->overdue ? "timeout" : "incomplete";
}

const char *supervisor_reason(const ChildEnd *end, Limits limits, Arena *arena) {
    if (end->error)
        return arena_format(arena, "the solver could not be started: %s", uv_strerror(end->error));
    if (end->overgrown) return say_overgrown(limits, arena);
    if (end->overdue) return say_overdue(limits, arena);
    if (end->signal)
        return arena_format(arena, "the solver was ended by signal %d (%s)", end->signal,
                            strsignal(end->signal));
    if (end->status == EXIT_OUT_OF_MEMORY) return EXHAUSTED;
    return arena_format(arena, "the solver ended with status %d and no result", (int)end->status);
}

// In either kind of child

static pid_t parent; // 0 unless this process is a child

#ifndef __linux__
static void watch_parent(void *unused) {
    (void)unused;
    while (getppid() == parent) uv_sleep(WATCH_MILLISECONDS);
    _exit(EXIT_FAILURE);
}
#endif

// A parent that is killed cannot end its child itself.
static void end_with_parent(pid_t pid) {
    parent = pid;
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#else
    uv_thread_t thread;
    uv_thread_create(&thread, watch_parent, NULL);
#endif
    if (getppid() != parent) _exit(EXIT_FAILURE);
}

static void exit_for_memory(void) {
    if (parent) _exit(EXIT_OUT_OF_MEMORY);
    memory_on_exhaustion(NULL);
    memory_exhausted();
}

// The server's child

void supervisor_enter_worker(void) {
    end_with_parent(getppid());
    memory_on_exhaustion(exit_for_memory);
#ifdef __linux__
    prctl(PR_SET_NAME, "smtseq"); // or `top` would show the "exe" of /proc/self/exe
#endif
}

struct Job {
    uv_process_t process;
    uv_pipe_t to_child, from_child;
    uv_timer_t watch;
    uv_write_t write;
    int open_handles;
    Buffer input;
    Limits limits;
    uint64_t started;
    ChildEnd end;
    JobCallback callback; // NULL once cancelled
    void *context;
};

// When the last handle has closed, the process has been reaped and all its output read.
static void on_closed(uv_handle_t *handle) {
    Job *self = handle->data;
    if (--self->open_handles > 0) return;
    self->end.seconds = seconds_since(self->started);
    if (self->callback) self->callback(self->context, &self->end);
    buffer_free(&self->input);
    buffer_free(&self->end.output);
    memory_free(self);
}

static void close_handle(void *handle) {
    if (!uv_is_closing(handle)) uv_close(handle, on_closed);
}

static void on_process_end(uv_process_t *process, int64_t status, int signal) {
    Job *self = process->data;
    self->end.status = status;
    self->end.signal = signal;
    close_handle(&self->process);
    close_handle(&self->watch);
    close_handle(&self->to_child);
}

static void on_input_written(uv_write_t *write, int status) {
    (void)status; // a child that dies early is reported when it is reaped
    Job *self = write->handle->data;
    buffer_free(&self->input);
    close_handle(&self->to_child);
}

static void lend_room(uv_handle_t *handle, size_t wanted, uv_buf_t *room) {
    (void)wanted;
    Buffer *output = &((Job *)handle->data)->end.output;
    array_reserve(NULL, output, (size_t)output->count + READ_SIZE + 1);
    *room = uv_buf_init(output->items + output->count, READ_SIZE);
}

static void on_output(uv_stream_t *stream, ssize_t count, const uv_buf_t *room) {
    (void)room;
    Buffer *output = &((Job *)stream->data)->end.output;
    if (count > 0) output->count += (uint32_t)count;
    if (output->items) output->items[output->count] = '\0';
    if (count < 0) close_handle(stream);
}

// Once the process is reaped its number may belong to another.
static void kill_process(Job *self) {
    if (!uv_is_closing((uv_handle_t *)&self->process)) uv_process_kill(&self->process, SIGKILL);
}

static void enforce_limits(uv_timer_t *timer) {
    Job *self = timer->data;
    if (!is_past_limit(&self->end, self->process.pid, self->limits, self->started)) return;
    uv_timer_stop(timer);
    kill_process(self);
}

// The link leads to this very build, even after an upgrade has replaced its file.
static const char *executable(void) {
    static const char link[] = "/proc/self/exe";
    if (access(link, X_OK) == 0) return link;
    static char path[PATH_MAX];
    size_t size = sizeof path;
    return uv_exepath(path, &size) == 0 ? path : "smtseq";
}

static int spawn(Job *self, uv_loop_t *loop) {
    char *arguments[] = {"smtseq", "worker", NULL};
    uv_stdio_container_t streams[] = {
        {UV_CREATE_PIPE | UV_READABLE_PIPE, {.stream = (uv_stream_t *)&self->to_child}},
        {UV_CREATE_PIPE | UV_WRITABLE_PIPE, {.stream = (uv_stream_t *)&self->from_child}},
        {UV_INHERIT_FD, {.fd = STDERR_FILENO}},
    };
    uv_process_options_t options = {.exit_cb = on_process_end,
                                    .file = executable(),
                                    .args = arguments,
                                    .stdio_count = COUNT_OF(streams),
                                    .stdio = streams};
    return uv_spawn(loop, &self->process, &options);
}

static void converse(Job *self) {
    uv_buf_t input = uv_buf_init(self->input.items, self->input.count);
    if (uv_write(&self->write, (uv_stream_t *)&self->to_child, &input, 1, on_input_written) < 0)
        close_handle(&self->to_child);
    if (uv_read_start((uv_stream_t *)&self->from_child, lend_room, on_output) < 0)
        close_handle(&self->from_child);
    uv_timer_start(&self->watch, enforce_limits, WATCH_MILLISECONDS, WATCH_MILLISECONDS);
}

Job *supervisor_spawn(uv_loop_t *loop, Buffer input, Limits limits, JobCallback callback,
                      void *context) {
    Job *self = memory_allocate(sizeof *self);
    *self = (Job){.open_handles = 4,
                  .input = input,
                  .limits = limits,
                  .started = uv_hrtime(),
                  .callback = callback,
                  .context = context};
    uv_pipe_init(loop, &self->to_child, 0);
    uv_pipe_init(loop, &self->from_child, 0);
    uv_timer_init(loop, &self->watch);
    self->end.error = spawn(self, loop);
    self->process.data = self->to_child.data = self->from_child.data = self->watch.data = self;
    if (self->end.error) {
        on_process_end(&self->process, 0, 0);
        close_handle(&self->from_child);
    } else {
        converse(self);
    }
    return self;
}

void supervisor_cancel(Job *job) {
    job->callback = NULL;
    kill_process(job);
}

// The command line's child

// Memory that both processes see. The child puts a new number in `step` as each step begins.
// Whoever first swaps that number for NO_STEP answers for the step: the child before it prints the
// result, or the parent before it kills. So a result is never lost, and never printed twice.
typedef struct {
    _Atomic uint64_t step, started;
    _Atomic double seconds;
    char progress[];
} Board;

enum { NO_STEP = 0 };

struct Supervisor {
    Limits limits;
    void *progress;
    size_t progress_size;
    uint64_t step, started; // of the latest step
    MemoryHandler outer_handler;
    Board *board; // NULL while there is no child
    int pipe;     // this process's end, while there is a board
    bool may_use_z3;
};

Supervisor *supervisor_new(Limits limits, void *progress, size_t progress_size) {
    Supervisor *self = memory_allocate(sizeof *self);
    *self = (Supervisor){limits, progress, .progress_size = progress_size};
    return self;
}

static void disconnect(Supervisor *self) {
    munmap(self->board, sizeof(Board) + self->progress_size);
    self->board = NULL;
    close(self->pipe);
}

void supervisor_free(Supervisor *self) {
    if (self->board) disconnect(self);
    memory_free(self);
}

static void post_step(Supervisor *self) {
    memcpy(self->board->progress, self->progress, self->progress_size);
    self->board->started = self->started;
    self->board->seconds = self->limits.seconds;
    self->board->step = self->step;
}

static bool claim_step(Board *board, uint64_t step) {
    return atomic_compare_exchange_strong(&board->step, &step, NO_STEP);
}

void supervisor_begin_step(Supervisor *self, double seconds) {
    self->step++;
    self->started = uv_hrtime();
    self->limits.seconds = seconds;
    self->outer_handler = memory_on_exhaustion(exit_for_memory);
    if (self->board) post_step(self);
}

void supervisor_end_step(Supervisor *self) {
    if (self->board && !claim_step(self->board, self->step)) _exit(EXIT_FAILURE);
    memory_on_exhaustion(self->outer_handler);
}

void supervisor_send(Supervisor *self, const void *bytes, size_t count) {
    for (size_t sent = 0; self->board && sent < count;) {
        ssize_t size = write(self->pipe, (const char *)bytes + sent, count - sent);
        if (size < 0 && errno != EINTR) _exit(EXIT_FAILURE); // the parent is gone
        if (size > 0) sent += (size_t)size;
    }
}

// Returns as fork does.
static pid_t start_child(Supervisor *self) {
    int ends[2];
    if (pipe(ends) != 0) return -1;
    void *board = mmap(NULL, sizeof(Board) + self->progress_size, PROT_READ | PROT_WRITE,
                       MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t own = getpid(), pid = -1;
    if (board != MAP_FAILED) {
        self->board = board;
        post_step(self);
        fflush(stdout);
        signal(SIGCHLD, SIG_DFL); // if it is ignored, the child's status is thrown away
        pid = fork();
    }
    self->pipe = ends[pid == 0];
    close(ends[pid != 0]);
    if (pid == 0) end_with_parent(own);
    if (pid > 0) fcntl(self->pipe, F_SETFL, O_NONBLOCK);
    if (pid < 0 && self->board) disconnect(self);
    if (board == MAP_FAILED) close(self->pipe);
    return pid;
}

// Reads all that is there. Returns false once the child has closed the pipe.
static bool receive(Supervisor *self, Buffer *output) {
    for (;;) {
        array_reserve(NULL, output, (size_t)output->count + READ_SIZE + 1);
        ssize_t size = read(self->pipe, output->items + output->count, READ_SIZE);
        if (size > 0) output->count += (uint32_t)size;
        output->items[output->count] = '\0';
        if (size <= 0) return size < 0;
    }
}

// Waits until the child has ended, or has been killed for a limit; returns true for the second.
static bool watch(Supervisor *self, pid_t pid, ChildEnd *end) {
    Board *board = self->board;
    for (;;) {
        if (poll(&(struct pollfd){self->pipe, POLLIN, 0}, 1, WATCH_MILLISECONDS) > 0) {
            if (!receive(self, &end->output)) return false;
            continue;
        }
        uint64_t step = board->step;
        self->limits.seconds = board->seconds;
        if (step != NO_STEP && is_past_limit(end, pid, self->limits, board->started) &&
            claim_step(board, step)) {
            kill(pid, SIGKILL);
            return true;
        }
        end->overdue = end->overgrown = false;
    }
}

// The child has printed everything, and this process holds a stale copy of its state.
static _Noreturn void end_likewise(const ChildEnd *end) {
    if (!end->signal) _exit((int)end->status);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}); // a core would replace the child's
    signal(end->signal, SIG_DFL);
    raise(end->signal);
    _exit(128 + end->signal); // the signal is blocked
}

static void supervise(Supervisor *self, pid_t pid, ChildEnd *end) {
    MemoryHandler handler = memory_on_exhaustion(NULL); // the solver's would jump out of here
    *end = (ChildEnd){0};
    bool is_killed = watch(self, pid, end);
    int status = 0;
    while (waitpid(pid, &status, 0) < 0 && errno == EINTR) continue;
    end->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    end->status = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
    if (!is_killed && self->board->step == NO_STEP) end_likewise(end);
    receive(self, &end->output);
    end->seconds = seconds_since(self->board->started);
    memcpy(self->progress, self->board->progress, self->progress_size);
    disconnect(self);
    memory_on_exhaustion(handler);
}

bool supervisor_isolate(Supervisor *self, ChildEnd *end) {
    if (self->may_use_z3) return true;
    pid_t pid = start_child(self);
    // After a failure Z3 runs in this process, and its threads make a later fork unsafe.
    self->may_use_z3 = pid <= 0;
    if (pid > 0) supervise(self, pid, end);
    return self->may_use_z3;
}
