#include "solver/arithmetic/z3.h"

#include <dlfcn.h>
#include <string.h>

#include "solver/arithmetic/library.h"

enum { ROOM_TO_START = 160 << 20, MOST_KEPT_BYTES = 64 << 20 };

Z3 z3;
static void *library;

static bool bind(void *member, const char *name) {
    void *address = dlsym(library, name);
    memcpy(member, (const void *)&address, sizeof address);
    return address != NULL;
}

bool z3_load(void) {

    static bool bound;
    if (bound) return true;
    // Z3 crashes if it starts short of address space, where our allocator reports it.
    void *volatile room = memory_resize(NULL, ROOM_TO_START);
    memory_free(room);
    library = library_open();
    bound = library != NULL;
#define BIND(name) bound = bound && bind((void *)&z3.name, "Z3_" #name);
    Z3_FUNCTIONS(BIND)
#undef BIND
    return bound;
}

Z3_context z3_new_context(void) {
    Z3_config config = z3.mk_config();
    if (!config) return NULL;
    Z3_context context = z3.mk_context(config);
    z3.del_config(config);
    if (context) z3.set_error_handler(context, NULL);
    return context;
}

void z3_start(void) {
    if (z3.context && !z3.users && z3.get_estimated_alloc_size() > MOST_KEPT_BYTES) {
        z3.del_context(z3.context);
        z3.context = NULL;
    }
    if (!z3.context) {
        z3.resources = 0;
        z3.context = z3_new_context();
        if (!z3.context) memory_exhausted();
    }
    z3.boolean = z3_handle(z3.mk_bool_sort(z3.context));
    z3.integer = z3_handle(z3.mk_int_sort(z3.context));
}

Z3_error_code z3_error(void) {
    return z3.get_error_code(z3.context);
}

void z3_stop_on(Z3_error_code error) {
    if (error != Z3_OK) budget_stop(error == Z3_MEMOUT_FAIL ? STOP_MEMORY : STOP_FAULT);
}

void *z3_handle(const void *result) {
    z3_stop_on(z3_error());
    if (!result) budget_stop(STOP_FAULT);
    return (void *)result;
}

int64_t z3_number(int64_t result) {
    z3_stop_on(z3_error());
    return result;
}
