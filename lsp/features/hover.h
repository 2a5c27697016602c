// Hover on symbols, operators and terms.
#pragma once

#include "lsp/call.h"

Handler hover;
