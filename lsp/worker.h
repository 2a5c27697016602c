// The child process of a solve in the editor, started as `smtseq worker`. It reads one task from
// standard input and writes {"outcome": …, "model": …} to standard output. The exchange is private
// to one build of the program.
#pragma once

#include "analysis/document/source.h"
#include "lsp/settings.h"

Buffer worker_task(const Source *source, uint32_t check, const Settings *settings);

int worker_run(void); // returns the exit status
