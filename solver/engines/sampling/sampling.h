// Guesses values for all variables, each word within the memberships that are asserted of it, and
// evaluates the formulas. It finds models whatever the operators are, and refutes nothing.
#pragma once

#include "solver/engines/engine.h"

extern const EngineKind sampling_engine;
