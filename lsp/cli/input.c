#include "lsp/cli/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "analysis/describe/text.h"

enum { CHUNK_BYTES = 1 << 16 };

static bool is_standard(const char *path) {
    return strcmp(path, "-") == 0;
}

const char *input_name(const char *path) {
    return is_standard(path) ? "<stdin>" : path;
}

static bool fail(Input *self) {
    const char *reason = strerror(errno);
    Buffer name = {0};
    describe_text(&name, self->name, strlen(self->name));
    fflush(stdout);
    fprintf(stderr, "smtseq: cannot read %s: %s\n", buffer_text(&name), reason);
    buffer_free(&name);
    self->failed = true;
    return false;
}

bool input_open(Input *self, const char *path) {
    *self = (Input){.name = input_name(path), .descriptor = STDIN_FILENO};
    if (!is_standard(path)) self->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    return self->descriptor >= 0 || fail(self);
}

void input_close(Input *self) {
    if (self->descriptor != STDIN_FILENO) close(self->descriptor);
}

// Whoever started us may have left the pipe non-blocking.
static bool should_retry(const Input *self) {
    if (errno != EAGAIN) return errno == EINTR;
    return poll(&(struct pollfd){self->descriptor, POLLIN, 0}, 1, -1) >= 0 || errno == EINTR;
}

bool input_read(Input *self, Buffer *text) {
    if (self->total > DOCUMENT_MAX_BYTES) return false;
    char chunk[CHUNK_BYTES];
    ssize_t size;
    while ((size = read(self->descriptor, chunk, sizeof chunk)) < 0)
        if (!should_retry(self)) return fail(self);
    buffer_append(text, chunk, (size_t)size);
    self->total += (size_t)size;
    return size > 0;
}

bool input_is_stream(const Input *self) {
    struct stat status;
    return fstat(self->descriptor, &status) != 0 || !S_ISREG(status.st_mode);
}

Document *input_read_all(Input *self) {
    Buffer text = {0};
    while (input_read(self, &text)) continue;
    Document *document = self->failed ? NULL : document_new(buffer_text(&text), text.count);
    buffer_free(&text);
    return document;
}

Document *input_document(const char *path) {
    Input input;
    if (!input_open(&input, path)) return NULL;
    Document *document = input_read_all(&input);
    input_close(&input);
    return document;
}
