#include "analysis/base/memory.h"

#include <stdio.h>
#include <stdlib.h>

static MemoryHandler current_handler;

MemoryHandler memory_on_exhaustion(MemoryHandler handler) {
    MemoryHandler previous = current_handler;
    current_handler = handler;
    return previous;
}

void memory_exhausted(void) {
    if (current_handler) current_handler();
    fputs("smtseq: out of memory\n", stderr);
    exit(2);
}

void *memory_allocate(size_t size) {
    void *block = calloc(1, size ? size : 1);
    if (!block) memory_exhausted();
    return block;
}

void *memory_resize(void *block, size_t size) {
    void *resized = realloc(block, size ? size : 1);
    if (!resized) memory_exhausted();
    return resized;
}

void memory_free(void *block) {
    free(block);
}
