// How the outcome of a solve shows in the text.
#pragma once

#include "lsp/open_file.h"

const char *verdict_title(Arena *arena, const Outcome *outcome); // "sat (smtseq, 3 ms)"

// Adds, at the check, the title with the model, the conflict or the reason; marks on the terms that
// these are about; and warnings about the model and the stated `:status`.
void verdict_diagnostics(Diagnostics *out, Document *document, const Outcome *outcome);
