// Tells the client how solves are going: by work-done progress, and by smtseq/solveStatus.
#pragma once

#include "lsp/features/solving.h"

// `result` is borrowed, and NULL unless the state is "done".
void status_notify(Server *server, const OpenFile *file, Check check, const char *state,
                   json_t *result);

// With no token from the client, progress shows only if the solve takes a noticeable time.
void status_begin_progress(Solve *solve, json_t *token);
void status_end_progress(Solve *solve, const char *message);
