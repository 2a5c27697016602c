// An engine for strings inside or outside the fragment: Z3 reasons about lengths and single
// letters, and what holds at every position is instantiated where a model breaks it. It is sound
// both ways, but need not end.
#pragma once

#include "solver/engines/engine.h"

extern const EngineKind positions_engine;
