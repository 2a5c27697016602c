// The language server.
#pragma once

// Serves one client on standard input and output. Returns the exit status that LSP prescribes:
// 0 after a shutdown request, else 1.
int server_run(void);
