#include "lsp/transport/rpc.h"

#include <string.h>

static void send_message(Rpc *self, json_t *message) {
    json_object_set_new(message, "jsonrpc", json_string("2.0"));
    Buffer body = {0};
    wire_print(&body, message);
    json_decref(message);
    channel_send(&self->channel, &body);
    buffer_free(&body);
}

void rpc_respond(Rpc *self, json_t *id, json_t *result) {
    send_message(self, json_pack("{sO so?}", "id", id, "result", result));
}

void rpc_refuse(Rpc *self, json_t *id, RpcError code, const char *message) {
    send_message(self, json_pack("{sO? s{si so}}", "id", id, "error", "code", code, "message",
                                 wire_string(message)));
}

void rpc_notify(Rpc *self, const char *method, json_t *params) {
    send_message(self, json_pack("{ss so*}", "method", method, "params", params));
}

static void await_answer(Rpc *self, json_int_t id, RpcCallback callback) {
    array_each (awaited, &self->awaited) {
        if (awaited->callback != callback) continue;
        awaited->id = id;
        return;
    }
    array_push(NULL, &self->awaited, {id, callback});
}

void rpc_request(Rpc *self, const char *method, json_t *params, RpcCallback callback) {
    json_int_t id = ++self->last_id;
    if (callback) await_answer(self, id, callback);
    send_message(self, json_pack("{sI ss so*}", "id", id, "method", method, "params", params));
}

static void take_response(Rpc *self, const json_t *message) {
    json_int_t id = json_integer_value(json_object_get(message, "id"));
    array_each (awaited, &self->awaited) {
        if (awaited->id != id) continue;
        RpcCallback callback = awaited->callback;
        *awaited = array_pop(&self->awaited);
        callback(self->context, json_object_get(message, "result"));
        return;
    }
}

static bool is_id(const json_t *id) {
    return json_is_string(id) || json_is_number(id);
}

// What makes `message` neither a request nor a notification, or NULL.
static const char *call_problem(const json_t *message) {
    if (!json_is_object(message)) return "a message must be a JSON object";
    const char *version = wire_text(json_object_get(message, "jsonrpc"));
    if (!version || strcmp(version, "2.0") != 0) return "`jsonrpc` must be \"2.0\"";
    if (!wire_text(json_object_get(message, "method"))) return "`method` must be a string";
    const json_t *id = json_object_get(message, "id");
    return id && !is_id(id) ? "`id` must be a number or a string" : NULL;
}

static void take_message(Rpc *self, const json_t *message) {
    json_t *id = json_object_get(message, "id");
    json_t *method = json_object_get(message, "method");
    if (!method && (json_object_get(message, "result") || json_object_get(message, "error"))) {
        take_response(self, message);
        return;
    }
    const char *problem = call_problem(message);
    if (problem) {
        rpc_refuse(self, is_id(id) ? id : NULL, RPC_INVALID_REQUEST, problem);
        return;
    }
    self->on_call(self->context, json_string_value(method), id, json_object_get(message, "params"));
}

static void on_frame(void *context, Frame frame) {
    Rpc *self = context;
    if (frame.kind == FRAME_FAULT) {
        rpc_refuse(self, NULL, RPC_PARSE_ERROR, frame.text);
        return;
    }
    json_error_t error;
    json_t *message = wire_parse(frame.text, frame.length, &error);
    if (!message) {
        rpc_refuse(self, NULL, RPC_PARSE_ERROR, error.text);
        return;
    }
    take_message(self, message);
    json_decref(message);
}

static void on_end(void *context) {
    Rpc *self = context;
    self->on_end(self->context);
}

static void on_drain(void *context) {
    Rpc *self = context;
    self->on_drain(self->context);
}

void rpc_open(Rpc *self, uv_loop_t *loop) {
    self->channel.context = self;
    self->channel.on_frame = on_frame;
    self->channel.on_end = on_end;
    self->channel.on_drain = on_drain;
    channel_open(&self->channel, loop);
}

void rpc_close(Rpc *self) {
    channel_close(&self->channel);
}

void rpc_free(Rpc *self) {
    channel_free(&self->channel);
    array_free(&self->awaited);
}
