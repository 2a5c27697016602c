// How much memory the machine has for this process.
#pragma once

#include <stdint.h>

// The physical memory, or the limit of a control group that the process is in if that is less; 0 if
// neither is known. `root` is the folder that holds proc/ and sys/, which is "" outside of tests.
uint64_t machine_memory_bytes(const char *root);
