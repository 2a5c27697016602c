// Runs solves in a child process: starts it, watches its time and resident memory, kills it past a
// limit, and says how it ended. The solver heeds the limits itself, but Z3 may ignore an interrupt
// for minutes, crash, or exit when an allocation fails.
#pragma once

#include <stdbool.h>
#include <uv.h>

#include "analysis/base/buffer.h"

typedef struct {
    double seconds, memory_mib; // 0: no limit
    // What the user would raise. Without a setting for the time, the reason gives no advice on it.
    const char *time_setting, *memory_setting;
} Limits;

// The part of the memory limit that the solver is given, so that it normally stops by itself.
size_t supervisor_solver_bytes(Limits limits);

// Rewords the reason of an `unknown` that the solver gave at a limit, to say how to raise it.
const char *supervisor_advise(Limits limits, const char *cause, const char *reason, Arena *arena);

typedef struct {
    int error;               // from libuv, if the process could not be started
    bool overdue, overgrown; // which limit it was killed for
    int signal;              // that ended it, or 0
    int64_t status;
    double seconds;
    Buffer output; // all that it sent to its parent
} ChildEnd;

// Why a child gave no result: as a value of `:reason-unknown`, and as a phrase for people.
const char *supervisor_cause(const ChildEnd *end);
const char *supervisor_reason(const ChildEnd *end, Limits limits, Arena *arena);

// The server spawns `smtseq worker` for each solve, and collects its output.

typedef struct Job Job;
typedef void (*JobCallback)(void *context, const ChildEnd *end);

// Takes over `input`. The callback runs once, from the loop; after it the job and the output are
// gone.
Job *supervisor_spawn(uv_loop_t *loop, Buffer input, Limits limits, JobCallback callback,
                      void *context);
// Kills the process. The callback does not run, and the job is gone.
void supervisor_cancel(Job *job);
// The worker calls this first, to end with the server and to tell it of a lack of memory.
void supervisor_enter_worker(void);

// The command line forks when it first needs Z3. The child goes on with the whole program, and the
// parent only watches. The limits hold during a step, in which the child must print nothing.

typedef struct Supervisor Supervisor;

// `progress` is the caller's record of how far it has come, without pointers. A parent that takes
// over finds there what the child had at the start of its last step.
Supervisor *supervisor_new(Limits limits, void *progress, size_t progress_size);
void supervisor_free(Supervisor *self);

void supervisor_begin_step(Supervisor *self, double seconds); // in place of the limits' time
void supervisor_end_step(
    Supervisor *self); // once it has returned, the step's result may be printed

// Called during a step, it forks unless this is the child already. It returns true in the child,
// and also if no process can be started. The parent ends as the child does, unless that is during a
// step: then it returns false, with an `end` whose output the caller frees.
bool supervisor_isolate(Supervisor *self, ChildEnd *end);

// In the child, between steps, this adds to the output that the parent gets. Else it does nothing.
void supervisor_send(Supervisor *self, const void *bytes, size_t count);
