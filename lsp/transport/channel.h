// Framed messages on standard input and output, which may be pipes, sockets, terminals or files.
// While the client leaves output unread, no more input is taken, so memory stays bounded.
#pragma once

#include <uv.h>

#include "lsp/transport/framer.h"

typedef union {
    uv_handle_t handle;
    uv_stream_t stream;
    uv_pipe_t pipe;
    uv_tty_t tty;
    uv_idle_t idle; // a file cannot be polled, and is always ready
} ChannelInput;

typedef struct {
    // Set by the owner before channel_open.
    void *context;
    void (*on_frame)(void *context, Frame frame);
    void (*on_end)(void *context);   // the input has ended, or the output is broken
    void (*on_drain)(void *context); // it is congested no longer

    ChannelInput input;
    uv_pipe_t output;
    uv_timer_t grace;
    int flags[2]; // of the two descriptors as they were found
    bool polls_output, reading, closing;
    size_t unsent; // the memory held by writes in progress
    Framer framer;
    char chunk[1 << 16];
} Channel;

void channel_open(Channel *self, uv_loop_t *loop);
void channel_send(Channel *self, const Buffer *body);
bool channel_is_congested(const Channel *self); // whether the client has left much unread
// Takes no more input, and leaves the loop once the output is written or given up.
void channel_close(Channel *self);
void channel_free(Channel *self); // after the loop has ended
