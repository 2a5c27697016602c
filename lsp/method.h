// A row in a table of methods. A table ends with a row that has no name.
#pragma once

#include "lsp/call.h"

enum {
    NOTIFICATION = 0,
    REQUEST = 1,
    IN_FILE = 2,     // `textDocument.uri` must be open, and becomes call->file
    AT_POSITION = 4, // `position` becomes call->offset
    IN_RANGE = 8,    // `range` becomes call->range
};

typedef struct {
    const char *name;
    Handler *handler;
    unsigned traits;
    const char *capabilities; // JSON, merged into the answer to `initialize`
} Method;

extern const Method NAVIGATION_METHODS[], WRITING_METHODS[];
