// Z3 in a forked child, so that it may crash, hang or grow without harm. The child ends with its
// parent.
#pragma once

#include <stdbool.h>
#include <sys/types.h>

#include "analysis/base/buffer.h"

// A zeroed one is not running.
typedef struct {
    pid_t pid;
    int socket;
    double deadline;
} Process;

typedef enum {
    PROCESS_ANSWERED,
    PROCESS_OBJECTED, // Z3 found an error in the request
    PROCESS_OVERDUE,  // after this and those below, the child is gone
    PROCESS_OVERGROWN,
    PROCESS_CRASHED,
} ProcessStatus;

// libz3 must be loaded. `memory_bytes` covers what the child shares with its parent; 0: no limit.
bool process_start(Process *self, size_t memory_bytes);
void process_stop(Process *self);

// Sets the time, from now, for all the requests that follow. It may come before the start.
void process_allow(Process *self, double seconds);

// Runs SMT-LIB commands, and adds what they print to `reply`.
ProcessStatus process_ask(Process *self, const Buffer *request, Buffer *reply);
