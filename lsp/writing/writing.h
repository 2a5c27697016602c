// The handlers that help to write. Each feature has the file of its name.
#pragma once

#include "lsp/call.h"

Handler completion;
Handler signature_help;
Handler semantic_tokens_full, semantic_tokens_range;
Handler formatting, range_formatting;
