// The three ways in which settings arrive.
#pragma once

#include "lsp/call.h"

void configuration_initialize(Server *server, const json_t *options);
void configuration_subscribe(Server *server); // asks for the settings, and to hear of changes
Handler configuration_did_change;
