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
    // If set, it is given a record of each read, from which input_replay can repeat it.
    void (*record)(void *context, const void *bytes, size_t count);
    void *context;
    Buffer records;    // of the reads to repeat
    uint32_t replayed; // bytes of those
} Input;

bool input_open(Input *self, const char *path);
void input_close(Input *self);

// Appends what has arrived, as UTF-8, and waits only if nothing has. Returns false at the end, on
// failure, and once the text is past the size of a document.
bool input_read(Input *self, Buffer *text);

// Takes over the records of what another process has read from the same stream. The next reads
// give the same pieces, and the end if it was reached, before the stream is read again.
void input_replay(Input *self, Buffer records);

bool input_is_stream(const Input *self); // a pipe or a terminal, whose end may be far off

// Both give the whole file, or NULL.
Document *input_read_all(Input *self);
Document *input_document(const char *path, Charset *charset); // sets `charset` unless NULL
const char *input_name(const char *path);
