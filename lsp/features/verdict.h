// How the outcome of a solve shows in the text.
#pragma once

#include "lsp/client.h"
#include "lsp/open_file.h"

const char *verdict_title(Arena *arena, const Outcome *outcome); // "sat (smtseq, 3 ms)"

// Adds LSP diagnostics to `list`: at the check the title, with the model, the conflict or the
// reason; and the model's warnings.
void verdict_diagnostics(json_t *list, const OpenFile *file, const Outcome *outcome,
                         const Client *client);
