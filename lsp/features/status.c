#include "lsp/features/status.h"

#include "lsp/position.h"

enum { PROGRESS_DELAY_MILLISECONDS = 100 };

void status_notify(Server *server, const OpenFile *file, Check check, const char *state,
                   json_t *result) {
    if (!client_has(&server->client, "experimental.smtseqSolveStatus")) return;
    rpc_notify(&server->rpc, "smtseq/solveStatus",
               json_pack("{ss sI so ss sO*}", "uri", file->uri, "version", file->version, "range",
                         range_json(file, check.range), "state", state, "result", result));
}

static void send_progress(const Solve *solve, json_t *value) {
    rpc_notify(&solve->server->rpc, "$/progress",
               json_pack("{sO so}", "token", solve->token, "value", value));
}

static void show(Solve *solve) {
    uint32_t line =
        source_line_at(document_source(solve->file->document), solve->check.range.start);
    solve->progress = PROGRESS_SHOWN;
    send_progress(solve,
                  json_pack("{ss ss sb so}", "kind", "begin", "title", "Solving", "cancellable",
                            true, "message", json_sprintf("line %u", line + 1)));
}

static void offer_next(Server *server);

static void on_created(void *context, json_t *result) {
    Server *server = context;
    array_each (solve, &server->solves) {
        if ((*solve)->progress != PROGRESS_OFFERED) continue;
        (*solve)->progress = PROGRESS_REFUSED;
        if (result) show(*solve);
    }
    offer_next(server);
}

// One token is on offer at a time, so the client's answer can only be about that one.
static void offer_next(Server *server) {
    Solve *next = NULL;
    array_each (solve, &server->solves) {
        if ((*solve)->progress == PROGRESS_OFFERED) return;
        if (!next && (*solve)->progress == PROGRESS_NONE) next = *solve;
    }
    if (!next) return;
    next->progress = PROGRESS_OFFERED;
    next->token = json_sprintf("smtseq-solve-%llu", (unsigned long long)++server->serial);
    rpc_request(&server->rpc, "window/workDoneProgress/create",
                json_pack("{sO}", "token", next->token), on_created);
}

static void on_delay(uv_timer_t *timer) {
    offer_next(timer->data);
}

static void offer_soon(Server *server) {
    if (client_has(&server->client, "window.workDoneProgress"))
        uv_timer_start(&server->progress_timer, on_delay, PROGRESS_DELAY_MILLISECONDS, 0);
}

void status_begin_progress(Solve *solve, json_t *token) {
    if (json_is_string(token) || json_is_integer(token)) {
        solve->token = json_incref(token);
        show(solve);
    } else {
        offer_soon(solve->server);
    }
}

void status_end_progress(Solve *solve, const char *message) {
    if (solve->progress == PROGRESS_SHOWN)
        send_progress(solve, json_pack("{ss ss}", "kind", "end", "message", message));
    if (solve->progress == PROGRESS_OFFERED) offer_soon(solve->server);
    json_decref(solve->token);
}
