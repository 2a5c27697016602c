#include "lsp/server.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "lsp/dispatch.h"
#include "lsp/features/solve.h"
#include "lsp/markup.h"

OpenFile *server_file(const Server *self, const char *uri) {
    array_each (file, &self->files) {
        if (strcmp((*file)->uri, uri) == 0) return *file;
    }
    return NULL;
}

static void send_text(Server *self, const char *method, MessageType type, const char *text) {
    Arena arena = {0};
    rpc_notify(&self->rpc, method,
               json_pack("{si ss}", "type", type, "message", markup_notice(&arena, text)));
    arena_free(&arena);
}

void server_log(Server *self, MessageType type, const char *text) {
    send_text(self, "window/logMessage", type, text);
}

void server_show(Server *self, MessageType type, const char *text) {
    send_text(self, "window/showMessage", type, text);
}

void server_refresh(Server *self, const char *capability, const char *method) {
    if (self->phase == PHASE_SERVING && client_has(&self->client, capability))
        rpc_request(&self->rpc, method, NULL, NULL);
}

static const size_t TIMERS[] = {offsetof(Server, diagnostics_timer), offsetof(Server, idle_timer),
                                offsetof(Server, progress_timer), offsetof(Server, editor_timer)};

static uv_timer_t *timer_at(Server *self, size_t index) {
    return (uv_timer_t *)((char *)self + TIMERS[index]);
}

void server_stop(Server *self) {
    rpc_close(&self->rpc);
    solves_abandon(self, NULL, RPC_REQUEST_CANCELLED, "the server has stopped");
    for (size_t i = 0; i < COUNT_OF(TIMERS); i++) uv_close((uv_handle_t *)timer_at(self, i), NULL);
}

static void on_call(void *self, const char *method, json_t *id, json_t *params) {
    dispatch(self, method, id, params);
}

static void on_end(void *self) {
    server_stop(self);
}

static void on_drain(void *self) {
    solves_start_waiting(self);
}

static void serve(Server *self) {
    for (size_t i = 0; i < COUNT_OF(TIMERS); i++) {
        uv_timer_init(&self->loop, timer_at(self, i));
        timer_at(self, i)->data = self;
    }
    self->rpc = (Rpc){.context = self, .on_call = on_call, .on_end = on_end, .on_drain = on_drain};
    rpc_open(&self->rpc, &self->loop);
    uv_run(&self->loop, UV_RUN_DEFAULT);

    rpc_free(&self->rpc);
    client_free(&self->client);
    buffer_free(&self->setting_problems);
    array_each (file, &self->files) open_file_free(*file);
    array_free(&self->files);
    array_free(&self->solves);
}

int server_run(void) {
    signal(SIGPIPE, SIG_IGN);
    Server self = {0};
    int error = uv_loop_init(&self.loop);
    if (error) {
        fprintf(stderr, "smtseq: cannot start the server: %s\n", uv_strerror(error));
        return 1;
    }
    serve(&self);
    uv_loop_close(&self.loop);
    return self.phase == PHASE_SHUT_DOWN ? 0 : 1;
}
