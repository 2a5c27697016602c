#include "lsp/transport/channel.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum {
    UNSENT_LIMIT = 4 << 20,
    GRACE_MILLISECONDS = 3000, // for the client to read what is left at the end
};

typedef struct {
    uv_write_t request;
    Buffer bytes;
} Write;

static void deliver(Channel *self);

static bool is_stream(int descriptor) {
    uv_handle_type type = uv_guess_handle(descriptor);
    return type == UV_NAMED_PIPE || type == UV_TCP;
}

static void end(Channel *self) {
    if (!self->closing) self->on_end(self->context);
}

// A negative count is the end of the input.
static void receive(Channel *self, ssize_t count) {
    if (count < 0) {
        end(self);
        return;
    }
    framer_feed(&self->framer, self->chunk, (size_t)count);
    deliver(self);
}

static void lend_chunk(uv_handle_t *handle, size_t wanted, uv_buf_t *buffer) {
    (void)wanted;
    Channel *self = handle->data;
    *buffer = uv_buf_init(self->chunk, sizeof self->chunk);
}

static void on_stream_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *buffer) {
    (void)buffer;
    receive(stream->data, count);
}

static void read_file(uv_idle_t *idle) {
    Channel *self = idle->data;
    ssize_t count = read(STDIN_FILENO, self->chunk, sizeof self->chunk);
    if (count >= 0 || errno != EINTR) receive(self, count > 0 ? count : -1);
}

static void set_reading(Channel *self, bool reading) {
    if (self->closing || self->reading == reading) return;
    self->reading = reading;
    ChannelInput *input = &self->input;
    int status = 0;
    if (input->handle.type == UV_IDLE) {
        status = reading ? uv_idle_start(&input->idle, read_file) : uv_idle_stop(&input->idle);
    } else {
        status = reading ? uv_read_start(&input->stream, lend_chunk, on_stream_read)
                         : uv_read_stop(&input->stream);
    }
    if (status < 0) end(self);
}

bool channel_is_congested(const Channel *self) {
    return self->unsent >= UNSENT_LIMIT;
}

static void deliver(Channel *self) {
    while (!self->closing && !channel_is_congested(self)) {
        Frame frame = framer_next(&self->framer);
        if (frame.kind == FRAME_INCOMPLETE) break;
        self->on_frame(self->context, frame);
    }
    set_reading(self, !channel_is_congested(self));
}

static void close_output(uv_timer_t *grace) {
    Channel *self = grace->data;
    if (uv_is_closing((uv_handle_t *)grace)) return;
    uv_close((uv_handle_t *)grace, NULL);
    uv_close((uv_handle_t *)&self->output, NULL);
}

static size_t write_size(const Write *write) {
    return sizeof *write + write->bytes.capacity;
}

static void write_free(Write *write) {
    buffer_free(&write->bytes);
    memory_free(write);
}

static void on_written(uv_write_t *request, int status) {
    Channel *self = request->handle->data;
    bool was_congested = channel_is_congested(self);
    self->unsent -= write_size((Write *)request);
    write_free((Write *)request);
    if (status < 0) end(self);
    if (self->closing && self->unsent == 0) close_output(&self->grace);
    if (!self->reading) deliver(self);
    if (was_congested && !self->closing && !channel_is_congested(self))
        self->on_drain(self->context);
}

static bool write_to_stream(Channel *self, Write *write) {
    uv_buf_t buffer = uv_buf_init(write->bytes.items, write->bytes.count);
    if (uv_write(&write->request, (uv_stream_t *)&self->output, &buffer, 1, on_written) < 0) {
        write_free(write);
        return false;
    }
    self->unsent += write_size(write);
    return true;
}

static bool write_to_file(Write *pending) {
    size_t done = 0;
    while (done < pending->bytes.count) {
        ssize_t count =
            write(STDOUT_FILENO, pending->bytes.items + done, pending->bytes.count - done);
        if (count < 0 && errno != EINTR) break;
        if (count > 0) done += (size_t)count;
    }
    bool complete = done == pending->bytes.count;
    write_free(pending);
    return complete;
}

static void on_broken_output(uv_timer_t *timer) {
    end(timer->data);
}

void channel_send(Channel *self, const Buffer *body) {
    if (self->closing) return;
    Write *write = memory_allocate(sizeof *write);
    buffer_format(&write->bytes, "Content-Length: %u\r\n\r\n", body->count);
    buffer_append(&write->bytes, body->items, body->count);
    bool sent = self->polls_output ? write_to_stream(self, write) : write_to_file(write);
    // The owner hears of it from the loop, and not in the middle of a feature.
    if (!sent) uv_timer_start(&self->grace, on_broken_output, 0, 0);
}

static void open_input(ChannelInput *input, uv_loop_t *loop) {
    if (is_stream(STDIN_FILENO)) {
        uv_pipe_init(loop, &input->pipe, 0);
        uv_pipe_open(&input->pipe, STDIN_FILENO); // a failure shows when reading starts
    } else if (!isatty(STDIN_FILENO) || uv_tty_init(loop, &input->tty, STDIN_FILENO, 1) < 0) {
        uv_idle_init(loop, &input->idle);
    }
}

void channel_open(Channel *self, uv_loop_t *loop) {
    for (int i = STDIN_FILENO; i <= STDOUT_FILENO; i++) self->flags[i] = fcntl(i, F_GETFL);
    open_input(&self->input, loop);
    uv_pipe_init(loop, &self->output, 0);
    uv_timer_init(loop, &self->grace);
    self->input.handle.data = self->output.data = self->grace.data = self;
    self->polls_output =
        is_stream(STDOUT_FILENO) && uv_pipe_open(&self->output, STDOUT_FILENO) == 0;
    set_reading(self, true);
}

void channel_close(Channel *self) {
    self->closing = true;
    uv_close(&self->input.handle, NULL);
    uv_timer_start(&self->grace, close_output, self->unsent ? GRACE_MILLISECONDS : 0, 0);
}

void channel_free(Channel *self) {
    // libuv made the descriptors non-blocking, and other processes may share them.
    for (int i = STDIN_FILENO; i <= STDOUT_FILENO; i++) fcntl(i, F_SETFL, self->flags[i]);
    framer_free(&self->framer);
}
