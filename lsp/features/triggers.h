// Starts solves that nobody has asked for, as smtseq.solveTrigger says.
#pragma once

#include "lsp/state.h"

void triggers_on_change(Server *server, OpenFile *file); // also on opening, and for new settings
void triggers_on_save(Server *server, OpenFile *file);
