#pragma once

#include "solver/driver/turns.h"

// The indices of assertions that conflict, in rising order. If the options ask for a core, none but
// the background can be left out, as far as the time limit lets that be shown. `seconds` is what
// the refutation took.
Ids core_find(const Turns *refuted, const Terms *assertions, double seconds, Arena *arena);
