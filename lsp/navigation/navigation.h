// The handlers that find things. Each feature has the file of its name.
#pragma once

#include "lsp/call.h"

Handler definition, type_definition;
Handler references, document_highlight;
Handler prepare_rename, rename_symbol;
Handler document_symbol;
Handler workspace_symbol;
Handler folding_range;
Handler selection_range;
Handler prepare_call_hierarchy, incoming_calls, outgoing_calls;
