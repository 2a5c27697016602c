// Runs `smtseq worker` on one input and collects its output.
#pragma once

#include <stdbool.h>
#include <uv.h>

#include "analysis/base/buffer.h"

typedef struct Job Job;

// Past either the process is killed. 0 is no limit.
typedef struct {
    double seconds;
    size_t resident_bytes;
} JobLimits;

typedef struct {
    int error;               // from libuv, if the process could not be started
    bool overdue, overgrown; // which limit it was killed for
    int signal;              // that ended it, or 0
    int64_t status;
    double seconds;
    const Buffer *output; // valid during the callback
} JobEnd;

typedef void (*JobCallback)(void *context, const JobEnd *end);

// Takes over `input`. The callback runs once, from the loop; after it the job is gone.
Job *job_start(uv_loop_t *loop, Buffer input, JobLimits limits, JobCallback callback,
               void *context);
// Kills the process. The callback does not run, and the job is gone.
void job_cancel(Job *self);
