#include "lsp/features/solve.h"

#include "lsp/features/code_lens.h"
#include "lsp/features/diagnostics.h"
#include "lsp/features/inlay_hints.h"
#include "lsp/features/status.h"
#include "lsp/position.h"
#include "lsp/worker.h"

enum { MAX_RUNNING = 4, MAX_UNANSWERED = 1000 };

// Takes over `model`, which may be NULL.
static json_t *result_json(const OpenFile *file, const Outcome *outcome, json_t *model) {
    json_t *core = json_array();
    array_each (range, &outcome->core) json_array_append_new(core, range_json(file, *range));
    for (uint32_t i = 0; i < outcome->constants.count && i < json_array_size(model); i++)
        json_object_set_new(json_array_get(model, i), "range",
                            range_json(file, symbol_range(outcome->constants.items[i])));
    return json_pack("{ss ss sI so so so}", "verdict", verdict_name(outcome->verdict), "engine",
                     outcome->engine, "milliseconds", (json_int_t)(outcome->seconds * 1000),
                     "reason", wire_string(outcome->reason), "core", core, "model",
                     model ? model : json_array());
}

// Ends a solve that has been answered. Those after it move up in the list.
static void retire(Solve *self) {
    Server *server = self->server;
    uint32_t kept = 0;
    array_each (solve, &server->solves)
        if (*solve != self) server->solves.items[kept++] = *solve;
    server->solves.count = kept;
    if (self->job) supervisor_cancel(self->job);
    json_decref(self->id);
    memory_free(self);
}

static Outcome *outcome_of(const Solve *self, const ChildEnd *end, const json_t *report) {
    Outcome *outcome =
        outcome_unpack(json_object_get(report, "outcome"), self->file->document, self->check);
    if (outcome) return outcome;
    Arena scratch = {0};
    const char *reason = supervisor_reason(end, settings_limits(&self->settings), &scratch);
    outcome = outcome_unknown(self->check, reason, end->seconds);
    arena_free(&scratch);
    return outcome;
}

// Takes over `outcome` and `model`, shows them to the client, and returns the result.
static json_t *conclude(Server *server, OpenFile *file, Outcome *outcome, json_t *model) {
    open_file_add_outcome(file, outcome);
    diagnostics_publish(server, file); // so that a client has them when the answer comes
    inlay_hints_refresh(server);
    json_t *result = result_json(file, outcome, model);
    status_notify(server, file, outcome->check, "done", result);
    return result;
}

static void advance(Server *server);

static void on_job_end(void *context, const ChildEnd *end) {
    Solve *self = context;
    Server *server = self->server;
    self->job = NULL;
    json_t *report =
        end->status ? NULL : json_loadb(buffer_text(&end->output), end->output.count, 0, NULL);
    Outcome *outcome = outcome_of(self, end, report);
    status_end_progress(self, verdict_name(outcome->verdict));
    json_t *model = json_incref(json_object_get(report, "model"));
    json_t *result = conclude(server, self->file, outcome, model);
    if (self->id) rpc_respond(&server->rpc, self->id, json_incref(result));
    json_decref(result);
    json_decref(report);
    retire(self);
    advance(server);
}

static void start(Solve *self) {
    const Settings *settings = &self->settings;
    Buffer task = worker_task(document_source(self->file->document), self->check.index, settings);
    self->job =
        supervisor_spawn(&self->server->loop, task, settings_limits(settings), on_job_end, self);
}

static void enqueue(Server *server, OpenFile *file, Check check, json_t *id, json_t *token) {
    Solve *self = memory_allocate(sizeof *self);
    *self = (Solve){server, json_incref(id),  file,
                    check,  server->settings, .asked = uv_now(&server->loop)};
    array_push(NULL, &server->solves, self);
    status_notify(server, file, check, "running", NULL);
    status_begin_progress(self, token);
}

// An automatic solve starts only when no other is left, so they cannot pile up.
static void enqueue_due(Server *server) {
    array_each (entry, &server->files) {
        OpenFile *file = *entry;
        while (!server->solves.count && file->due.count) {
            Check check = array_pop(&file->due);
            if (!open_file_outcome(file, check)) enqueue(server, file, check, NULL, NULL);
        }
    }
}

// Answers that the client does not read would pile up, and each may hold a large model.
void solves_start_waiting(Server *server) {
    if (channel_is_congested(&server->rpc.channel)) return;
    for (uint32_t i = 0; i < server->solves.count && i < MAX_RUNNING; i++)
        if (!server->solves.items[i]->job) start(server->solves.items[i]);
}

// Follows each change to the list of solves.
static void advance(Server *server) {
    enqueue_due(server);
    solves_start_waiting(server);
    code_lens_refresh(server);
}

void solves_start_due(Server *server) {
    if (!server->solves.count) advance(server);
}

json_t *solve_command(Call *call) {
    Server *server = call->server;
    Check check;
    if (!call_read_check(call, &check)) return NULL;
    const char *refusal = open_file_refusal(call->file);
    if (refusal) return conclude(server, call->file, outcome_unknown(check, refusal, 0), NULL);
    if (server->solves.count >= MAX_UNANSWERED)
        return call_fail(call, RPC_REQUEST_FAILED, "too many solves are waiting; cancel some");
    enqueue(server, call->file, check, call->id, call->progress_token);
    call->deferred = true;
    advance(server);
    return NULL;
}

// A part that is NULL matches any solve.
typedef struct {
    const OpenFile *file;
    const Check *check;
    const json_t *id, *token;
} Selection;

static bool is_selected(const Solve *self, Selection selection) {
    return (!selection.file || self->file == selection.file) &&
           (!selection.check || self->check.index == selection.check->index) &&
           (!selection.id || json_equal(self->id, selection.id)) &&
           (!selection.token || json_equal(self->token, selection.token));
}

bool solves_include(const Server *server, const OpenFile *file, Check check) {
    array_each (solve, &server->solves)
        if (is_selected(*solve, (Selection){.file = file, .check = &check})) return true;
    return false;
}

static void answer_unknown(const Solve *self, const char *reason) {
    double seconds = (double)(uv_now(&self->server->loop) - self->asked) / 1000;
    Outcome *outcome = outcome_unknown(self->check, reason, seconds);
    rpc_respond(&self->server->rpc, self->id, result_json(self->file, outcome, NULL));
    outcome_free(outcome);
}

// Answers with the error, or with `unknown` if that is 0.
static void abandon(Solve *self, RpcError error, const char *message) {
    Server *server = self->server;
    OpenFile *file = self->file;
    Check check = self->check;
    const char *state = error == RPC_CONTENT_MODIFIED ? "stale" : "cancelled";
    status_end_progress(self, state);
    if (!self->id) {
        file->due.count = 0; // or the next would take its place at once
    } else if (error) {
        rpc_refuse(&server->rpc, self->id, error, message);
    } else {
        answer_unknown(self, message);
    }
    retire(self);
    if (!solves_include(server, file, check)) status_notify(server, file, check, state, NULL);
}

// Returns how many there were.
static int cancel(Server *server, Selection selection, RpcError error, const char *message) {
    bool whole_files = !selection.check && !selection.id && !selection.token;
    array_each (file, &server->files)
        if (whole_files && (!selection.file || *file == selection.file)) (*file)->due.count = 0;
    int count = 0;
    for (uint32_t i = server->solves.count; i-- > 0;) {
        if (!is_selected(server->solves.items[i], selection)) continue;
        abandon(server->solves.items[i], error, message);
        count++;
    }
    if (count) advance(server);
    return count;
}

// The client still waits for the solve's answer, so that is no error.
json_t *solve_cancel_command(Call *call) {
    Check check;
    if (json_array_size(call->params) && !call_read_check(call, &check)) return NULL;
    bool at_position = is_position(json_array_get(call->params, 1));
    Selection selection = {.file = call->file, .check = at_position ? &check : NULL};
    return json_pack("{si}", "cancelled", cancel(call->server, selection, 0, "cancelled"));
}

// Every other request has been answered before the next message is read.
json_t *solve_cancel_request(Call *call) {
    const json_t *id = json_object_get(call->params, "id");
    if (id) cancel(call->server, (Selection){.id = id}, RPC_REQUEST_CANCELLED, "cancelled");
    return NULL;
}

json_t *solve_cancel_progress(Call *call) {
    const json_t *token = json_object_get(call->params, "token");
    if (token) cancel(call->server, (Selection){.token = token}, 0, "cancelled");
    return NULL;
}

void solves_abandon(Server *server, const OpenFile *file, RpcError error, const char *message) {
    cancel(server, (Selection){.file = file}, error, message);
}

void solves_outdate(Server *server, OpenFile *file, const char *why) {
    solves_abandon(server, file, RPC_CONTENT_MODIFIED, why);
    if (!file->outcomes.count) return;
    array_each (outcome, &file->outcomes)
        status_notify(server, file, (*outcome)->check, "stale", NULL);
    open_file_drop_outcomes(file);
    inlay_hints_refresh(server);
    diagnostics_schedule(server, file);
    code_lens_refresh(server);
}
