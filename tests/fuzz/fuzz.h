// What libFuzzer calls, and what the fuzzers share. A fault is a crash.
#pragma once

#include <jansson.h>
#include <stdbool.h>

#include "analysis/base/buffer.h"

int LLVMFuzzerInitialize(int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

void require_same(const char *what, const char *expected, const char *actual);

// A session is the input of a server.

#define SESSION_URI "file:///a.smt2"

// Initializes, as a client with many capabilities or with none, and opens the text.
Buffer session_new(bool capable, const char *text, size_t length);
void session_frame(Buffer *self, const char *body, size_t length);
// A request about the open text. Takes over `params`.
void session_request(Buffer *self, const char *method, json_t *params);
// Runs a server to the end of the session, frees that, and requires its output to be well formed.
// Returns the number of responses.
size_t session_run(Buffer *self);
