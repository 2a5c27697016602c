#pragma once

#include "analysis/format/spacer.h"

// Breaks a well-formed command into lines. The spacer is at its start.
void layout_command(Spacer *spacer, const Command *command, Arena *scratch);
