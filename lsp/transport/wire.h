// Jansson refuses text that is not Unicode. Editors and files have some, and to lose a message over
// it would put the two sides out of step.
#pragma once

#include <jansson.h>

#include "analysis/base/buffer.h"

// Reads a lone surrogate as U+FFFD and a byte that is not UTF-8 as U+001A. That keeps all
// positions, and the analysis takes neither for a character that was meant.
json_t *wire_parse(const char *text, size_t length, json_error_t *error);
void wire_print(Buffer *out, const json_t *value);

json_t *wire_string(const char *text);      // with "?" for such a byte; NULL gives null
const char *wire_text(const json_t *value); // NULL unless it is a string that no NUL cuts short

// The value at a path such as "textDocument.uri", or NULL. `object` may be anything, or NULL.
json_t *wire_get(const json_t *object, const char *path);
