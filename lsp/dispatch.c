#include "lsp/dispatch.h"

#include <string.h>

#include "lsp/features/code_actions.h"
#include "lsp/features/code_lens.h"
#include "lsp/features/configuration.h"
#include "lsp/features/diagnostics.h"
#include "lsp/features/graph.h"
#include "lsp/features/hover.h"
#include "lsp/features/inlay_hints.h"
#include "lsp/features/lifecycle.h"
#include "lsp/features/solve.h"
#include "lsp/features/sync.h"
#include "lsp/method.h"

typedef struct {
    const char *name;
    Handler *handler;
} ServerCommand;

static Handler execute_command;

static const Method METHODS[] = {
    {"initialize", lifecycle_initialize, REQUEST, NULL},
    {"initialized", lifecycle_initialized, NOTIFICATION, NULL},
    {"shutdown", lifecycle_shutdown, REQUEST, NULL},
    {"exit", lifecycle_exit, NOTIFICATION, NULL},
    {"$/cancelRequest", solve_cancel_request, NOTIFICATION, NULL},
    {"window/workDoneProgress/cancel", solve_cancel_progress, NOTIFICATION, NULL},
    {"workspace/didChangeConfiguration", configuration_did_change, NOTIFICATION, NULL},
    {"workspace/executeCommand", execute_command, REQUEST, NULL},
    {"textDocument/didOpen", sync_did_open, NOTIFICATION,
     "{\"textDocumentSync\": {\"openClose\": true}}"},
    {"textDocument/didChange", sync_did_change, NOTIFICATION | IN_FILE,
     "{\"textDocumentSync\": {\"change\": 2}}"},
    {"textDocument/didSave", sync_did_save, NOTIFICATION | IN_FILE,
     "{\"textDocumentSync\": {\"save\": true}}"},
    {"textDocument/didClose", sync_did_close, NOTIFICATION | IN_FILE, NULL},
    {"textDocument/hover", hover, REQUEST | IN_FILE | AT_POSITION, "{\"hoverProvider\": true}"},
    {"textDocument/codeLens", code_lens, REQUEST | IN_FILE, "{\"codeLensProvider\": {}}"},
    {"textDocument/diagnostic", diagnostics_pull, REQUEST | IN_FILE,
     "{\"diagnosticProvider\": {\"identifier\": \"smtseq\", \"interFileDependencies\": false, "
     "\"workspaceDiagnostics\": false}}"},
    {"textDocument/inlayHint", inlay_hints, REQUEST | IN_FILE | IN_RANGE,
     "{\"inlayHintProvider\": true}"},
    {"textDocument/codeAction", code_actions, REQUEST | IN_FILE | IN_RANGE,
     "{\"codeActionProvider\": true}"},
    {0},
};

static const Method *const TABLES[] = {METHODS, NAVIGATION_METHODS, WRITING_METHODS};

static const ServerCommand COMMANDS[] = {
    {SOLVE_COMMAND, solve_command},
    {CANCEL_COMMAND, solve_cancel_command},
    {"smtseq.graph", graph_command},
    {APPLY_EDIT_COMMAND, code_actions_apply},
};

json_t *dispatch_capabilities(void) {
    json_t *commands = json_array();
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
        json_array_append_new(commands, json_string(COMMANDS[i].name));
    json_t *all = json_pack("{s{so sb}}", "executeCommandProvider", "commands", commands,
                            "workDoneProgress", true);
    for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
        for (const Method *method = TABLES[i]; method->name; method++) {
            if (!method->capabilities) continue;
            json_t *some = json_loads(method->capabilities, 0, NULL);
            json_object_update_recursive(all, some);
            json_decref(some);
        }
    }
    return all;
}

static json_t *execute_command(Call *call) {
    const char *name = wire_text(json_object_get(call->params, "command"));
    if (!name) return call_fail(call, RPC_INVALID_PARAMS, "`command` must be a string");
    call->params = json_object_get(call->params, "arguments");
    if (call->params && !json_is_null(call->params) && !json_is_array(call->params))
        return call_fail(call, RPC_INVALID_PARAMS, "`arguments` must be an array");
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
        if (strcmp(COMMANDS[i].name, name) == 0) return COMMANDS[i].handler(call);
    return call_fail(call, RPC_INVALID_PARAMS, "there is no command %s", name);
}

static const Method *find_method(const char *name, bool request) {
    for (size_t i = 0; i < COUNT_OF(TABLES); i++)
        for (const Method *method = TABLES[i]; method->name; method++)
            if (strcmp(method->name, name) == 0 && (method->traits & REQUEST) == request)
                return method;
    return NULL;
}

// Whether the lifecycle allows the method now; if not, the call has failed.
static bool is_timely(Call *call, const Method *method) {
    Handler *handler = method ? method->handler : NULL;
    Phase phase = call->server->phase;
    if (handler == lifecycle_exit) return true;
    if (phase == PHASE_NEW && handler != lifecycle_initialize) {
        call_fail(call, RPC_SERVER_NOT_INITIALIZED, "the first request must be `initialize`");
    } else if (phase == PHASE_SERVING && handler == lifecycle_initialize) {
        call_fail(call, RPC_INVALID_REQUEST, "the server is initialized already");
    } else if (phase == PHASE_SHUT_DOWN) {
        call_fail(call, RPC_INVALID_REQUEST, "the server is shut down");
    }
    return !call->error;
}

static json_t *run(Call *call, const Method *method) {
    if (!is_timely(call, method)) return NULL;
    if (!method) return call_fail(call, RPC_METHOD_NOT_FOUND, "there is no such method");
    if (method->traits & IN_FILE &&
        !call_read_file(call, wire_get(call->params, "textDocument.uri")))
        return NULL;
    if (method->traits & AT_POSITION &&
        !call_read_position(call, json_object_get(call->params, "position")))
        return NULL;
    if (method->traits & IN_RANGE && !call_read_range(call, json_object_get(call->params, "range")))
        return NULL;
    return method->handler(call);
}

void dispatch(Server *server, const char *method, json_t *id, json_t *params) {
    Call call = {.server = server,
                 .id = id,
                 .params = params,
                 .progress_token = json_object_get(params, "workDoneToken")};
    json_t *result = run(&call, find_method(method, id != NULL));
    if (id && call.error) {
        rpc_refuse(&server->rpc, id, call.error, call.message);
    } else if (id && !call.deferred) {
        rpc_respond(&server->rpc, id, result);
    } else if (call.error == RPC_INVALID_PARAMS) { // unknown or untimely ones are just dropped
        server_log(server, MESSAGE_ERROR,
                   arena_format(&call.arena, "%s: %s", method, call.message));
    }
    arena_free(&call.arena);
}
