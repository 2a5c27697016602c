// Jansson refuses text that is not Unicode. Editors and files have some, and to lose a message over
// it would put the two sides out of step.
#pragma once

#include <jansson.h>

#include "analysis/base/buffer.h"

// Makes jansson use the one allocator, so that no constructor returns NULL for lack of memory.
void wire_init(void);

// Reads a lone surrogate as U+FFFD and a byte that is not UTF-8 as "?", which keeps all positions.
json_t *wire_parse(const char *text, size_t length, json_error_t *error);
void wire_print(Buffer *out, const json_t *value);

json_t *wire_string(const char *text); // repairs likewise; NULL gives null

// The value at a path such as "textDocument.uri", or NULL. `object` may be anything, or NULL.
json_t *wire_get(const json_t *object, const char *path);
