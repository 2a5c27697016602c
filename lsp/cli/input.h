// The one place that reads the files named on the command line. "-" is standard input.
// Whatever goes wrong is said on stderr.
#pragma once

#include "analysis/document/document.h"
#include "lsp/cli/charset.h"

typedef struct {
    const char *name; // for messages
    int descriptor;
    Charset charset; // once it is known
    Buffer bytes;    // read, and not yet decoded
    size_t total;    // bytes of text so far
    uint32_t lines;  // line feeds in them, unless the file is UTF-8
    bool failed;
} Input;

bool input_open(Input *self, const char *path);
void input_close(Input *self);

// Appends what has arrived, as UTF-8, and waits only if nothing has. Returns false at the end, on
// failure, and once the text is past the size of a document.
bool input_read(Input *self, Buffer *text);

bool input_is_stream(const Input *self); // a pipe or a terminal, whose end may be far off

// Both give the whole file, or NULL.
Document *input_read_all(Input *self);
Document *input_document(const char *path, Charset *charset); // sets `charset` unless NULL
const char *input_name(const char *path);
