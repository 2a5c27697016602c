// The tables of methods and commands. A new feature is a file in features/ and a row here.
#pragma once

#include "lsp/call.h"

void dispatch(Server *server, const char *method, json_t *id, json_t *params);

json_t *dispatch_capabilities(void); // what the tables offer, as ServerCapabilities
