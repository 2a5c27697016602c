#pragma once

#include "analysis/term/term.h"

typedef Array(Terms) Components;

// Groups the formulas so that no two groups share a variable. Smaller groups come first.
Components components_of(Arena *arena, const Terms *formulas);
