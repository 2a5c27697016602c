// Solves in child processes. Each request is answered once: when its worker ends, or when it is
// cancelled, or when its text changes.
#pragma once

#include "lsp/call.h"

#define SOLVE_COMMAND "smtseq.solve"
#define CANCEL_COMMAND "smtseq.cancel"

Handler solve_command, solve_cancel_command, solve_cancel_request, solve_cancel_progress;

void solves_start_due(Server *server);     // after a file has gained due checks
void solves_start_waiting(Server *server); // after the client has caught up with the output

bool solves_include(const Server *server, const OpenFile *file, Check check);
// Refuses the solves of a file, or all if it is NULL.
void solves_abandon(Server *server, const OpenFile *file, RpcError error, const char *message);
// Makes the file's results stale, and abandons its solves.
void solves_outdate(Server *server, OpenFile *file, const char *why);
