#include "lsp/call.h"

#include "lsp/markup.h"
#include "lsp/position.h"

json_t *call_fail(Call *self, RpcError error, const char *format, ...) {
    Buffer message = {.arena = &self->arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    self->error = error;
    self->message = markup_notice(&self->arena, buffer_text(&message));
    return NULL;
}

bool call_read_file(Call *self, const json_t *uri) {
    const char *name = wire_text(uri);
    if (!name) {
        call_fail(self, RPC_INVALID_PARAMS, "expected the URI of a document");
        return false;
    }
    self->file = server_file(self->server, name);
    if (!self->file) call_fail(self, RPC_INVALID_PARAMS, "%s is not open", name);
    return self->file != NULL;
}

bool call_read_position(Call *self, const json_t *position) {
    if (!is_position(position)) {
        call_fail(self, RPC_INVALID_PARAMS, "expected a position with a line and a character");
        return false;
    }
    self->offset = position_read(self->file, position);
    return true;
}

bool call_read_range(Call *self, const json_t *range) {
    if (!is_range(range)) {
        call_fail(self, RPC_INVALID_PARAMS, "expected a range with a start and an end");
        return false;
    }
    self->range = range_read(self->file, range);
    return true;
}

bool call_read_check(Call *self, Check *check) {
    if (!call_read_file(self, json_array_get(self->params, 0))) return false;
    const json_t *position = json_array_get(self->params, 1);
    self->offset = UINT32_MAX;
    if (position && !json_is_null(position) && !call_read_position(self, position)) return false;
    *check = open_file_check_for(self->file, self->offset, &self->arena);
    return true;
}
