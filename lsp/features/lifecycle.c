#include "lsp/features/lifecycle.h"

#include <limits.h>

#include "analysis/base/version.h"
#include "lsp/dispatch.h"
#include "lsp/features/configuration.h"
#include "lsp/features/diagnostics.h"
#include "lsp/features/solve.h"

enum { EDITOR_CHECK_MILLISECONDS = 2000 };

static bool process_exists(int pid) {
    return uv_kill(pid, 0) != UV_ESRCH;
}

static void check_editor(uv_timer_t *timer) {
    Server *server = timer->data;
    if (!process_exists(server->editor_pid)) server_stop(server);
}

// Another process may keep a dead editor's pipes open. An editor that cannot be seen from the start
// is outside our container, and is not watched.
static void watch_editor(Server *server, json_int_t pid) {
    if (pid <= 0 || pid > INT_MAX || !process_exists((int)pid)) return;
    server->editor_pid = (int)pid;
    uv_timer_start(&server->editor_timer, check_editor, EDITOR_CHECK_MILLISECONDS,
                   EDITOR_CHECK_MILLISECONDS);
}

json_t *lifecycle_initialize(Call *call) {
    if (!json_is_object(call->params))
        return call_fail(call, RPC_INVALID_PARAMS, "the parameters must be an object");
    Server *server = call->server;
    server->phase = PHASE_SERVING;
    server->client = client_read(json_object_get(call->params, "capabilities"));
    configuration_initialize(server, json_object_get(call->params, "initializationOptions"));
    watch_editor(server, json_integer_value(json_object_get(call->params, "processId")));

    json_t *capabilities = dispatch_capabilities();
    json_object_set_new(capabilities, "positionEncoding",
                        json_string(server->client.utf8 ? "utf-8" : "utf-16"));
    if (!client_has(&server->client, "textDocument.rename.prepareSupport"))
        json_object_set_new(capabilities, "renameProvider", json_true());
    return json_pack("{so s{ss ss}}", "capabilities", capabilities, "serverInfo", "name", "smtseq",
                     "version", SMTSEQ_VERSION);
}

json_t *lifecycle_initialized(Call *call) {
    configuration_subscribe(call->server);
    return NULL;
}

json_t *lifecycle_shutdown(Call *call) {
    call->server->phase = PHASE_SHUT_DOWN;
    solves_abandon(call->server, NULL, RPC_REQUEST_CANCELLED, "the server is shutting down");
    diagnostics_flush(call->server);
    return NULL;
}

json_t *lifecycle_exit(Call *call) {
    server_stop(call->server);
    return NULL;
}
