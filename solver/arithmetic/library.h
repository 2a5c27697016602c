// Finds libz3. It is the file that SMTSEQ_LIBZ3 names, or else the copy that smtseq carries, or
// else the system's. One that is named or carried but cannot be loaded never gives way to the next.
#pragma once

#include <stdint.h>

typedef struct {
    uint32_t major, minor, patch;
} LibraryVersion;

void *library_open(void); // for dlsym; NULL after a failure

// All zero after a failure. The version of the carried copy is known without loading it.
LibraryVersion library_version(void);
const char *library_path(void); // of the library that library_version has told of

const char *library_failure(void); // why Z3 could not be used, as a phrase for people
