#include "solver/arithmetic/z3.h"

#include <dlfcn.h>
#include <string.h>

#include "analysis/base/array.h"
#include "solver/arithmetic/library.h"

enum { ROOM_TO_START = 160 << 20, MOST_KEPT_BYTES = 64 << 20 };

Z3 z3;
static void *library;

void *z3_function(const char *name) {
    return dlsym(library, name);
}

static bool bind(void *member, const char *name) {
    void *address = z3_function(name);
    memcpy(member, (const void *)&address, sizeof address);
    return address != NULL;
}

static bool start_context(void) {
    Z3_config config = z3.mk_config();
    z3.context = z3.mk_context(config);
    z3.del_config(config);
    if (!z3.context) return false;
    Z3(set_error_handler, NULL);
    z3.boolean = z3.mk_bool_sort(z3.context);
    z3.integer = z3.mk_int_sort(z3.context);
    return true;
}

bool z3_load(void) {
    if (z3.context) return true;
    // Z3 crashes if it starts short of address space, where our allocator reports it.
    void *volatile room = memory_resize(NULL, ROOM_TO_START);
    memory_free(room);
    library = library_open();
    bool bound = library != NULL;
#define BIND(name) bound = bound && bind((void *)&z3.name, "Z3_" #name);
    Z3_FUNCTIONS(BIND)
#undef BIND
    return bound && start_context();
}

void z3_forget(void) {
    if (!z3.context || z3.get_estimated_alloc_size() <= MOST_KEPT_BYTES) return;
    z3.del_context(z3.context);
    z3.context = NULL;
}
