// Publishes diagnostics as the user types.
#pragma once

#include "lsp/state.h"

// Publishes once no further edit follows at once, so that a burst is analysed once.
void diagnostics_schedule(Server *server, OpenFile *file);
void diagnostics_flush(Server *server); // publishes now what is scheduled
void diagnostics_publish(Server *server, OpenFile *file);
void diagnostics_clear(Server *server, const OpenFile *file);

json_t *diagnostic_json(const OpenFile *file, const Diagnostic *diagnostic, const Client *client);
