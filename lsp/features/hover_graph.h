// The lines of a hover that follow the dependency graph.
#pragma once

#include "lsp/features/hover_lines.h"

void lines_assertion(Lines *self); // of the hovered `assert`
void lines_check(Lines *self);     // of the hovered check

void lines_violation(Lines *self, const Diagnostic *violation); // its path through the graph
const char *violation_cost(Code code); // why it costs decidability; NULL for other codes
