// A lens on each check-sat, which starts or cancels a solve and shows its verdict.
#pragma once

#include "lsp/call.h"

Handler code_lens;
void code_lens_refresh(Server *server); // tells the client that titles have changed
