// One request, notification or command, as its handler sees it.
#pragma once

#include "lsp/state.h"

typedef struct {
    Server *server;
    json_t *id;             // NULL for a notification
    json_t *params;         // of a command, its arguments; not checked, and may be NULL
    json_t *progress_token; // the client's `workDoneToken`, or NULL
    OpenFile *file;         // if the method's row asks for it
    uint32_t offset;        // likewise, the position
    Range range;            // likewise
    Arena arena;            // for whatever dies with the call

    bool deferred; // set by a handler that keeps `id` and answers later
    RpcError error;
    const char *message;
} Call;

// Returns the result, where NULL is null. A notification has none.
typedef json_t *Handler(Call *call);

// Makes the answer an error; for a notification, a line in the client's log. Returns NULL.
json_t *call_fail(Call *self, RpcError error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// These set `file`, `offset` and `range`, or fail the call and return false.
bool call_read_file(Call *self, const json_t *uri);
bool call_read_position(Call *self, const json_t *position);
bool call_read_range(Call *self, const json_t *range);
// Reads a command's arguments, [uri] or [uri, position]: the check there, else the last.
bool call_read_check(Call *self, Check *check);
