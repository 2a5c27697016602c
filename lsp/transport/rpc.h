// JSON-RPC 2.0 over the channel. Functions take over the `params` and `result` that they are given,
// and borrow an `id`.
#pragma once

#include "lsp/transport/channel.h"
#include "lsp/transport/wire.h"

typedef enum {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_METHOD_NOT_FOUND = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_SERVER_NOT_INITIALIZED = -32002,
    RPC_REQUEST_CANCELLED = -32800,
    RPC_CONTENT_MODIFIED = -32801,
    RPC_REQUEST_FAILED = -32803,
} RpcError;

// `result` is borrowed, and NULL if the client answered with an error.
typedef void (*RpcCallback)(void *context, json_t *result);

typedef struct {
    json_int_t id;
    RpcCallback callback;
} RpcAwaited;

typedef struct {
    // Set by the owner before rpc_open. A notification has no `id`. All arguments are borrowed.
    void *context;
    void (*on_call)(void *context, const char *method, json_t *id, json_t *params);
    void (*on_end)(void *context);
    void (*on_drain)(void *context);

    Channel channel;
    json_int_t last_id;
    Array(RpcAwaited) awaited;
} Rpc;

void rpc_open(Rpc *self, uv_loop_t *loop);
void rpc_close(Rpc *self);
void rpc_free(Rpc *self); // after the loop has ended

void rpc_respond(Rpc *self, json_t *id, json_t *result); // NULL is null
void rpc_refuse(Rpc *self, json_t *id, RpcError code, const char *message);
void rpc_notify(Rpc *self, const char *method, json_t *params);
// A callback, if there is one, hears only the answer to the latest request that named it: so a
// late answer cannot undo a newer one, and a client that never answers costs nothing.
void rpc_request(Rpc *self, const char *method, json_t *params, RpcCallback callback);
