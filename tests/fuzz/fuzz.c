#include "tests/fuzz/fuzz.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lsp/server.h"
#include "lsp/transport/framer.h"
#include "lsp/transport/wire.h"
#include "lsp/worker.h"

// A server starts its own program to solve.
// NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer sets the type.
int LLVMFuzzerInitialize(int *count, char ***arguments) {
    if (*count == 2 && strcmp((*arguments)[1], "worker") == 0) exit(worker_run());
    return 0;
}

void require_same(const char *what, const char *expected, const char *actual) {
    if (strcmp(expected, actual) == 0) return;
    fprintf(stderr, "%s\n--- expected\n%s\n--- but got\n%s\n", what, expected, actual);
    abort();
}

void session_frame(Buffer *self, const char *body, size_t length) {
    buffer_format(self, "Content-Length: %zu\r\n\r\n", length);
    buffer_append(self, body, length);
}

static void send_message(Buffer *self, const char *method, bool request, json_t *params) {
    json_t *message = json_pack("{ss ss so so*}", "jsonrpc", "2.0", "method", method, "params",
                                params, "id", request ? json_integer(self->count) : NULL);
    Buffer body = {0};
    wire_print(&body, message);
    session_frame(self, body.items, body.count);
    buffer_free(&body);
    json_decref(message);
}

static json_t *capabilities(void) {
    return json_loads("{\"general\": {\"positionEncodings\": [\"utf-8\"]},"
                      " \"window\": {\"workDoneProgress\": true},"
                      " \"workspace\": {\"configuration\": true, \"applyEdit\": true},"
                      " \"textDocument\": {\"hover\": {\"contentFormat\": [\"markdown\"]},"
                      "  \"publishDiagnostics\": {\"relatedInformation\": true},"
                      "  \"completion\": {\"completionItem\": {\"snippetSupport\": true}},"
                      "  \"codeAction\": {\"codeActionLiteralSupport\":"
                      "   {\"codeActionKind\": {\"valueSet\": [\"quickfix\"]}}},"
                      "  \"documentSymbol\": {\"hierarchicalDocumentSymbolSupport\": true}}}",
                      0, NULL);
}

// Only the first `initialize` counts, so no fuzzed one names a process for the server to watch.
Buffer session_new(bool capable, const char *text, size_t length) {
    Buffer self = {0};
    send_message(&self, "initialize", true,
                 json_pack("{so}", "capabilities", capable ? capabilities() : json_object()));
    Buffer terminated = {0};
    buffer_append(&terminated, text, length);
    send_message(&self, "textDocument/didOpen", false,
                 json_pack("{s{ss so}}", "textDocument", "uri", SESSION_URI, "text",
                           wire_string(buffer_text(&terminated))));
    buffer_free(&terminated);
    return self;
}

void session_request(Buffer *self, const char *method, json_t *params) {
    json_object_set_new(params, "textDocument", json_pack("{ss}", "uri", SESSION_URI));
    send_message(self, method, true, params);
}

static size_t count_responses(FILE *output) {
    Framer framer = {0};
    char chunk[4096];
    rewind(output);
    for (size_t size; (size = fread(chunk, 1, sizeof chunk, output)) > 0;)
        framer_feed(&framer, chunk, size);
    size_t responses = 0;
    for (Frame frame; (frame = framer_next(&framer)).kind != FRAME_INCOMPLETE;) {
        assert(frame.kind == FRAME_MESSAGE);
        json_t *message = json_loadb(frame.text, frame.length, JSON_ALLOW_NUL, NULL);
        bool responds = json_object_get(message, "result") || json_object_get(message, "error");
        assert(responds != json_is_string(json_object_get(message, "method")));
        responses += responds;
        json_decref(message);
    }
    assert(framer.bytes.count == 0);
    framer_free(&framer);
    return responses;
}

size_t session_run(Buffer *self) {
    FILE *input = tmpfile(), *output = tmpfile();
    assert(input && output);
    fwrite(self->items, 1, self->count, input);
    rewind(input);
    buffer_free(self);
    int kept = dup(STDOUT_FILENO);
    dup2(fileno(input), STDIN_FILENO);
    dup2(fileno(output), STDOUT_FILENO);
    server_run();
    dup2(kept, STDOUT_FILENO);
    close(kept);
    size_t responses = count_responses(output);
    fclose(input);
    fclose(output);
    return responses;
}
