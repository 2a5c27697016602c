// Where all formulas are memberships of one string variable, a search of the derivatives of their
// intersection decides them, and no automaton needs to be built whole.
#pragma once

#include "solver/engines/engine.h"

extern const EngineKind derivatives_engine;
