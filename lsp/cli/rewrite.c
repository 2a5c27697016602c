// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): asks for realpath.
#define _XOPEN_SOURCE 700

#include "lsp/cli/rewrite.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "analysis/describe/text.h"

static bool write_all(int descriptor, const Buffer *text) {
    for (size_t at = 0; at < text->count;) {
        ssize_t size = write(descriptor, text->items + at, text->count - at);
        if (size < 0 && errno != EINTR) return false;
        if (size > 0) at += (size_t)size;
    }
    return true;
}

// Only root may give a file away, but anyone may keep a group that they are in.
static bool keep_owner(int descriptor, const struct stat *old) {
    return fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
           fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
}

// `temporary` is a template for mkstemp. Returns why it failed, or NULL.
static const char *replace(const char *target, char *temporary, const struct stat *old,
                           const Buffer *text) {
    int descriptor = mkstemp(temporary);
    if (descriptor < 0)
        return errno == EACCES ? "its folder is read-only, and the new text goes there first"
                               : strerror(errno);
    keep_owner(descriptor, old);
    bool is_written = write_all(descriptor, text) &&
                      fchmod(descriptor, old->st_mode & ~(mode_t)S_IFMT) == 0 &&
                      fsync(descriptor) == 0;
    int error = is_written ? 0 : errno;
    if (close(descriptor) != 0 && !error) error = errno;
    if (!error && rename(temporary, target) != 0) error = errno;
    if (error) unlink(temporary);
    return error ? strerror(error) : NULL;
}

static const char *try_rewrite(const char *path, const Buffer *text, Arena *arena) {
    char target[PATH_MAX];
    struct stat old;
    // A rename would also replace a file that is read-only.
    if (!realpath(path, target) || stat(target, &old) != 0 || access(target, W_OK) != 0)
        return strerror(errno);
    if (!S_ISREG(old.st_mode)) return "it is not a regular file";
    int folder = (int)(strrchr(target, '/') - target);
    return replace(target, arena_format(arena, "%.*s/.smtseq-XXXXXX", folder, target), &old, text);
}

bool rewrite_file(const char *path, const Buffer *text, Charset charset) {
    Arena arena = {0};
    Buffer bytes = {.arena = &arena};
    const char *reason =
        charset_encode(charset, text, &bytes) ? try_rewrite(path, &bytes, &arena) : strerror(errno);
    if (reason) {
        Buffer name = {.arena = &arena};
        describe_text(&name, path, strlen(path));
        fprintf(stderr, "smtseq: cannot write %s: %s\n", buffer_text(&name), reason);
    }
    arena_free(&arena);
    return !reason;
}
