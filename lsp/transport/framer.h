// Cuts a stream of bytes into the messages of LSP's base protocol. After a bad header it reports
// one fault and skips to the next "Content-Length:". A zeroed Framer is ready for use.
#pragma once

#include <stdbool.h>

#include "analysis/base/buffer.h"

enum {
    FRAMER_MAX_HEADER_LINE = 4096,
    FRAMER_MAX_BODY = 512 << 20, // room for the largest document, escaped
};

typedef enum { FRAME_INCOMPLETE, FRAME_MESSAGE, FRAME_FAULT } FrameKind;

typedef struct {
    FrameKind kind;
    const char *text; // the body, valid until the next call; or what is wrong with the header
    size_t length;
} Frame;

typedef struct {
    Buffer bytes;
    size_t start; // of the bytes that are not consumed yet
    enum { FRAMER_BETWEEN, FRAMER_IN_HEADER, FRAMER_IN_BODY, FRAMER_LOST } state;
    bool has_length;
    size_t length;
} Framer;

void framer_feed(Framer *self, const char *bytes, size_t count);
Frame framer_next(Framer *self);
void framer_free(Framer *self);
