// Keeps the open documents the same as the editor's.
#pragma once

#include "lsp/call.h"

Handler sync_did_open, sync_did_change, sync_did_save, sync_did_close;
