// The child process of a solve in the editor, started as `smtseq worker`.
#pragma once

// Reads one task from standard input and writes its outcome to standard output, both as JSON.
// Returns the exit status.
int worker_run(void);
