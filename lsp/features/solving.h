// A solve that is not answered yet, as solve.c shares it with status.c.
#pragma once

#include "lsp/state.h"
#include "lsp/supervisor.h"

typedef struct Solve {
    Server *server;
    json_t *id; // NULL if it is automatic
    OpenFile *file;
    Check check;
    Settings settings;
    Job *job;       // NULL while it waits its turn
    uint64_t asked; // by the loop's clock

    json_t *token; // of its work-done progress, or NULL
    enum { PROGRESS_NONE, PROGRESS_OFFERED, PROGRESS_SHOWN, PROGRESS_REFUSED } progress;
} Solve;
