// The one allocator. It never returns NULL: exhaustion goes to a handler that does not return.
#pragma once

#include <stddef.h>

void *memory_allocate(size_t size); // zeroed
void *memory_resize(void *block, size_t size);
void memory_free(void *block);

// Installs the handler and returns the previous one. NULL prints a message and exits.
typedef void (*MemoryHandler)(void);
MemoryHandler memory_on_exhaustion(MemoryHandler handler);
_Noreturn void memory_exhausted(void);
