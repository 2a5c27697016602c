#include "lsp/job.h"

#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct Job {
    uv_process_t process;
    uv_pipe_t to_child, from_child;
    uv_timer_t watch;
    uv_write_t write;
    int open_handles;
    Buffer input, output;
    JobLimits limits;
    uint64_t started;
    JobEnd end;
    JobCallback callback; // NULL once cancelled
    void *context;
};

enum { READ_SIZE = 1 << 16, WATCH_MILLISECONDS = 20 };

static double elapsed(const Job *self) {
    return (double)(uv_hrtime() - self->started) / 1e9;
}

// When the last handle has closed, the process has been reaped and all its output read.
static void on_closed(uv_handle_t *handle) {
    Job *self = handle->data;
    if (--self->open_handles > 0) return;
    self->end.seconds = elapsed(self);
    self->end.output = &self->output;
    if (self->callback) self->callback(self->context, &self->end);
    buffer_free(&self->input);
    buffer_free(&self->output);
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
    Buffer *output = &((Job *)handle->data)->output;
    array_reserve(NULL, output, (size_t)output->count + READ_SIZE + 1);
    *room = uv_buf_init(output->items + output->count, READ_SIZE);
}

static void on_output(uv_stream_t *stream, ssize_t count, const uv_buf_t *room) {
    (void)room;
    Job *self = stream->data;
    if (count > 0) self->output.count += (uint32_t)count;
    if (self->output.items) self->output.items[self->output.count] = '\0';
    if (count < 0) close_handle(stream);
}

// Once the process is reaped its number may belong to another.
static void kill_process(Job *self) {
    if (!uv_is_closing((uv_handle_t *)&self->process)) uv_process_kill(&self->process, SIGKILL);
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

static void enforce_limits(uv_timer_t *timer) {
    Job *self = timer->data;
    JobLimits limits = self->limits;
    self->end.overdue = limits.seconds > 0 && elapsed(self) > limits.seconds;
    self->end.overgrown =
        limits.resident_bytes && resident_bytes(self->process.pid) > limits.resident_bytes;
    if (!self->end.overdue && !self->end.overgrown) return;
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

Job *job_start(uv_loop_t *loop, Buffer input, JobLimits limits, JobCallback callback,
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

void job_cancel(Job *self) {
    self->callback = NULL;
    kill_process(self);
}
