// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): asks for dladdr.
#define _GNU_SOURCE

#include "solver/arithmetic/library.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <z3.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#define PLAIN_NAME "libz3.dylib"
#else
#define PLAIN_NAME "libz3.so"
#endif

#include "analysis/base/array.h"

// The build defines Z3_PINNED_VERSION, and Z3_SYSTEM_FOLDER as pkg-config gives it.
#define PINNED_NAME "libz3.so." Z3_PINNED_VERSION

static struct {
    void *handle;
    LibraryVersion version;
    char path[PATH_MAX];
    char failure[2 * PATH_MAX];
} library;

static const char *chosen_file(void) {
    const char *file = getenv("SMTSEQ_LIBZ3");
    return file && *file ? file : NULL;
}

static bool find_program(char path[PATH_MAX]) {
#ifdef __APPLE__
    char started[PATH_MAX];
    return _NSGetExecutablePath(started, &(uint32_t){PATH_MAX}) == 0 && realpath(started, path);
#else
    ssize_t length = readlink("/proc/self/exe", path, PATH_MAX - 1);
    if (length > 0) path[length] = '\0';
    return length > 0;
#endif
}

// It is beside the program in a build and in the VS Code extension, and in PREFIX/lib/smtseq for
// PREFIX/bin/smtseq.
static bool find_carried(const char *name, char path[PATH_MAX]) {
    static const char *const folders[] = {"", "/lib/smtseq"};
    char above[PATH_MAX];
    if (!find_program(above)) return false;
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        char *slash = strrchr(above, '/');
        if (slash) *slash = '\0';
        int length = snprintf(path, PATH_MAX, "%s%s/%s", above, folders[i], name);
        if (length < PATH_MAX && access(path, F_OK) == 0) return true;
    }
    return false;
}

// `role` says in a message what the file is.
static bool load(const char *file, const char *role) {
    void *handle = dlopen(file, RTLD_LAZY);
    void *address = handle ? dlsym(handle, "Z3_get_version") : NULL;
    if (!address) {
        if (handle) {
            snprintf(library.failure, sizeof library.failure, "%s is not libz3: %s", role, file);
            dlclose(handle);
        } else {
            snprintf(library.failure, sizeof library.failure, "%s cannot be loaded: %s", role,
                     dlerror());
        }
        return false;
    }
    __typeof__(Z3_get_version) *get_version;
    memcpy((void *)&get_version, (const void *)&address, sizeof address);
    LibraryVersion *version = &library.version;
    get_version(&version->major, &version->minor, &version->patch, &(unsigned){0});
    Dl_info found;
    snprintf(library.path, sizeof library.path, "%s",
             dladdr(address, &found) ? found.dli_fname : file);
    library.handle = handle;
    return true;
}

static void load_from_system(void) {
    static const char *const files[] = {Z3_SYSTEM_FOLDER "/" PLAIN_NAME, PLAIN_NAME, "libz3.so.4"};
    for (size_t i = *Z3_SYSTEM_FOLDER ? 0 : 1; i < COUNT_OF(files); i++)
        if (load(files[i], "this smtseq carries no libz3, and the system's")) return;
}

// A failure is not remembered, since it may come from a passing lack of memory.
void *library_open(void) {
    if (library.handle) return library.handle;
    char path[PATH_MAX];
    if (chosen_file())
        load(chosen_file(), "the file that SMTSEQ_LIBZ3 names");
    else if (find_carried(PINNED_NAME, path) || find_carried(PLAIN_NAME, path))
        load(path, "the Z3 that smtseq carries");
    else
        load_from_system();
    return library.handle;
}

static LibraryVersion pinned_version(void) {
    char *rest;
    LibraryVersion version = {.major = (uint32_t)strtoul(Z3_PINNED_VERSION, &rest, 10)};
    version.minor = (uint32_t)strtoul(rest + 1, &rest, 10);
    version.patch = (uint32_t)strtoul(rest + 1, NULL, 10);
    return version;
}

LibraryVersion library_version(void) {
    if (library.version.major) return library.version;
    if (!chosen_file() && find_carried(PINNED_NAME, library.path))
        library.version = pinned_version();
    else
        library_open();
    return library.version;
}

const char *library_path(void) {
    return library.path;
}

const char *library_failure(void) {
    if (library.handle)
        snprintf(library.failure, sizeof library.failure,
                 "the Z3 in %s lacks a function that smtseq needs, or cannot start", library.path);
    return library.failure;
}
