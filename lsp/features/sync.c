#include "lsp/features/sync.h"

#include "lsp/features/diagnostics.h"
#include "lsp/features/solve.h"
#include "lsp/features/triggers.h"
#include "lsp/position.h"

static json_int_t version_of(const Call *call) {
    return json_integer_value(wire_get(call->params, "textDocument.version"));
}

static void forget(Server *server, OpenFile *file) {
    solves_outdate(server, file, "the document was closed");
    array_each (slot, &server->files) {
        if (*slot != file) continue;
        *slot = array_pop(&server->files);
        break;
    }
    open_file_free(file);
}

json_t *sync_did_open(Call *call) {
    Server *server = call->server;
    const char *uri = wire_text(wire_get(call->params, "textDocument.uri"));
    const json_t *text = wire_get(call->params, "textDocument.text");
    if (!uri || !json_is_string(text))
        return call_fail(call, RPC_INVALID_PARAMS, "the document needs a `uri` and a `text`");
    OpenFile *earlier = server_file(server, uri);
    if (earlier) forget(server, earlier);

    OpenFile *file = open_file_new(uri, json_string_value(text), json_string_length(text),
                                   server->client.utf8 ? UNIT_BYTE : UNIT_UTF16);
    file->version = version_of(call);
    array_push(NULL, &server->files, file);
    diagnostics_schedule(server, file);
    triggers_on_change(server, file);
    return NULL;
}

static bool is_change(const json_t *change) {
    const json_t *range = json_object_get(change, "range");
    return json_is_string(json_object_get(change, "text")) &&
           (!range || json_is_null(range) || is_range(range));
}

static bool are_changes(const json_t *changes) {
    for (size_t i = 0; i < json_array_size(changes); i++)
        if (!is_change(json_array_get(changes, i))) return false;
    return json_is_array(changes);
}

static void apply(OpenFile *file, const json_t *change) {
    const json_t *range = json_object_get(change, "range");
    const json_t *text = json_object_get(change, "text");
    Range whole = {0, document_source(file->document)->text.count};
    open_file_edit(file, json_is_object(range) ? range_read(file, range) : whole,
                   json_string_value(text), json_string_length(text));
}

json_t *sync_did_change(Call *call) {
    const json_t *changes = json_object_get(call->params, "contentChanges");
    if (!are_changes(changes))
        return call_fail(call, RPC_INVALID_PARAMS, "`contentChanges` is not a list of changes");
    if (json_array_size(changes)) solves_outdate(call->server, call->file, "the document changed");
    call->file->version = version_of(call);
    for (size_t i = 0; i < json_array_size(changes); i++)
        apply(call->file, json_array_get(changes, i));
    diagnostics_schedule(call->server, call->file);
    triggers_on_change(call->server, call->file);
    return NULL;
}

json_t *sync_did_save(Call *call) {
    triggers_on_save(call->server, call->file);
    return NULL;
}

json_t *sync_did_close(Call *call) {
    diagnostics_clear(call->server, call->file);
    forget(call->server, call->file);
    return NULL;
}
