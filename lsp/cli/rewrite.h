#pragma once

#include <stdbool.h>

#include "lsp/cli/charset.h"

// Replaces the contents of a regular file, or of the one that a symbolic link leads to, in one
// step: whatever happens, it holds the old text or the new. Its mode stays, and its owner where
// the system allows. A failure is said on stderr.
bool rewrite_file(const char *path, const Buffer *text, Charset charset);
