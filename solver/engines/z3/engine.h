// The fallback: Z3's own solvers, on assertions as the user wrote them.
#pragma once

#include "solver/engines/engine.h"
#include "solver/engines/z3/fallback.h"

extern const EngineKind fallback_engine;

// After sat: hands over the fallback that holds the model, with `seconds` for each value.
Fallback *fallback_engine_take(Engine *engine, double seconds);
