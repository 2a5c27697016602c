// What the search does about the relaxed constraints: the literals and terms that are outside the
// fragment, and that the network leaves out.
#pragma once

#include "solver/engines/propagation/propagation.h"

// Gives both sides of an equation registers that count its literals' letters, and equates them.
void relaxed_count_letters(Network *network, const Term *equation, Reason *reason);

// After the forward approximations: keeps each side within the other's. False after a conflict.
bool relaxed_exchange(Propagation *self);

// Notes the values in a failed model that, as constants, would bring a broken part inside.
void relaxed_note_values(Propagation *self, const Model *model);

// The formulas with the term fixed to the value, in `lasting`.
Terms relaxed_fix(Solver *solver, const Terms *formulas, Definition fixed);
