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

// What one read gave. Its record is the size, and that many bytes.
typedef struct {
    uint32_t size;
    char bytes[CHUNK_BYTES];
} Chunk;

static bool is_standard(const char *path) {
    return strcmp(path, "-") == 0;
}

const char *input_name(const char *path) {
    return is_standard(path) ? "<stdin>" : path;
}

static bool fail(Input *self, const char *format, ...) __attribute__((format(printf, 2, 3)));

static bool fail(Input *self, const char *format, ...) {
    Buffer message = {0};
    describe_text(&message, self->name, strlen(self->name));
    buffer_add(&message, ": ");
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    fflush(stdout);
    fprintf(stderr, "smtseq: cannot read %s\n", buffer_text(&message));
    buffer_free(&message);
    self->failed = true;
    return false;
}

bool input_open(Input *self, const char *path) {
    *self = (Input){.name = input_name(path), .descriptor = STDIN_FILENO};
    if (!is_standard(path)) self->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    return self->descriptor >= 0 || fail(self, "%s", strerror(errno));
}

void input_close(Input *self) {
    if (self->descriptor != STDIN_FILENO) close(self->descriptor);
    buffer_free(&self->bytes);
    buffer_free(&self->records);
}

// Whoever started us may have left the pipe non-blocking.
static bool should_retry(const Input *self) {
    if (errno != EAGAIN) return errno == EINTR;
    return poll(&(struct pollfd){self->descriptor, POLLIN, 0}, 1, -1) >= 0 || errno == EINTR;
}

static bool detect_charset(Input *self, bool is_whole) {
    Buffer *bytes = &self->bytes;
    const char *format = charset_foreign_format(bytes);
    if (format) return fail(self, "it is %s, not plain text", format);
    self->charset = charset_detect(bytes, is_whole);
    uint32_t mark = self->charset.mark_size;
    if (mark) memmove(bytes->items, bytes->items + mark, bytes->count - mark);
    buffer_truncate(bytes, bytes->count - mark);
    return true;
}

static bool decode(Input *self, Buffer *text, bool is_whole) {
    uint32_t start = text->count;
    bool is_valid = charset_decode(self->charset, &self->bytes, text);
    self->total += text->count - start;
    for (uint32_t at = start; self->charset.unit > 1 && at < text->count; at++)
        self->lines += text->items[at] == '\n';
    if (is_valid && !(is_whole && self->bytes.count)) return true;
    return fail(self, "it starts as %s, but line %u is not; save it again as UTF-8",
                self->charset.name, self->lines + 1);
}

void input_replay(Input *self, Buffer records) {
    buffer_free(&self->records);
    self->records = records;
    self->replayed = 0;
}

static void replay_chunk(Input *self, Chunk *chunk) {
    const char *record = self->records.items + self->replayed;
    memcpy(&chunk->size, record, sizeof chunk->size);
    memcpy(chunk->bytes, record + offsetof(Chunk, bytes), chunk->size);
    self->replayed += offsetof(Chunk, bytes) + chunk->size;
    if (self->replayed == self->records.count) input_replay(self, (Buffer){0});
}

static bool read_chunk(Input *self, Chunk *chunk) {
    ssize_t size;
    while ((size = read(self->descriptor, chunk->bytes, sizeof chunk->bytes)) < 0)
        if (!should_retry(self)) return false;
    chunk->size = (uint32_t)size;
    if (self->record) self->record(self->context, chunk, offsetof(Chunk, bytes) + chunk->size);
    return true;
}

bool input_read(Input *self, Buffer *text) {
    if (self->total > DOCUMENT_MAX_BYTES) return false;
    Chunk chunk;
    if (self->records.count)
        replay_chunk(self, &chunk);
    else if (!read_chunk(self, &chunk))
        return fail(self, "%s", strerror(errno));
    uint32_t size = chunk.size;
    buffer_append(&self->bytes, chunk.bytes, size);
    if (!self->charset.name && !detect_charset(self, size == 0)) return false;
    uint32_t before = text->count;
    if (self->charset.name && !decode(self, text, size == 0)) return false;
    return size > 0 || text->count > before;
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

Document *input_document(const char *path, Charset *charset) {
    Input input;
    if (!input_open(&input, path)) return NULL;
    Document *document = input_read_all(&input);
    if (charset) *charset = input.charset;
    input_close(&input);
    return document;
}
