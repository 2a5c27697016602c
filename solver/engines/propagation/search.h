// The decision procedure of the paper, under a Boolean search. Z3 proposes assignments of the
// skeleton that fit the length abstraction. The literals that matter are propagated through the
// network of their words, and each conflict comes back as a learned clause.
#pragma once

#include "solver/engines/engine.h"

extern const EngineKind propagation_engine;

// The same on one guessed assignment, as far as it gets without Z3.
extern const EngineKind first_conjunction_engine;
