// The values of the last model, after the declarations.
#pragma once

#include "lsp/call.h"

Handler inlay_hints;

void inlay_hints_refresh(Server *server);
