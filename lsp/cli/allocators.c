#include "lsp/cli/allocators.h"

#include <gmp.h>
#include <jansson.h>
#include <tree_sitter/api.h>

#include "analysis/base/memory.h"

static void *allocate(size_t size) {
    return memory_resize(NULL, size);
}

static void *allocate_zeroed(size_t count, size_t size) {
    if (size && count > SIZE_MAX / size) memory_exhausted();
    return memory_allocate(count * size);
}

// A handler of exhaustion may jump, and GMP must not be left that way. So a failure in here ends
// the process, and analysis/base/integer.c makes sure of the room before it calls GMP.
static void *resize_number(void *block, size_t old_size, size_t size) {
    (void)old_size;
    MemoryHandler handler = memory_on_exhaustion(NULL);
    void *resized = memory_resize(block, size);
    memory_on_exhaustion(handler);
    return resized;
}

static void *allocate_number(size_t size) {
    return resize_number(NULL, 0, size);
}

void allocators_install(void) {
    json_set_alloc_funcs(allocate, memory_free);
    ts_set_allocator(allocate, allocate_zeroed, memory_resize, memory_free);
    mp_set_memory_functions(allocate_number, resize_number, NULL);
}
