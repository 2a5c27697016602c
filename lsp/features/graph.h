// smtseq.graph: the dependency graph at a check, as data.
#pragma once

#include "lsp/call.h"

Handler graph_command;
