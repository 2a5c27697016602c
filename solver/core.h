#pragma once

#include "solver/decide.h"

// The indices of assertions that conflict. If the options ask for a core, none can be left out, as
// far as the time limit lets that be shown. Else they are all.
Ids core_find(const Decision *refuted, Arena *arena);
