// Quick fixes, and the actions of a check.
#pragma once

#include "lsp/call.h"

#define APPLY_EDIT_COMMAND "smtseq.applyEdit"

Handler code_actions;
Handler code_actions_apply; // for a client whose actions can only be commands
