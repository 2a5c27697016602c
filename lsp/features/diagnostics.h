// Pushes diagnostics as the user types, or answers a client that pulls them.
#pragma once

#include "lsp/call.h"

Handler diagnostics_pull;

// Publishes once no further edit follows at once, so that a burst is analysed once.
void diagnostics_schedule(Server *server, OpenFile *file);
void diagnostics_flush(Server *server);                   // publishes now what is scheduled
void diagnostics_publish(Server *server, OpenFile *file); // now, after a solve
void diagnostics_refresh(Server *server);                 // has a client pull again
void diagnostics_clear(Server *server, const OpenFile *file);

json_t *diagnostic_json(const OpenFile *file, const Diagnostic *diagnostic, const Client *client);
