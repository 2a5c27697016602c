// What the search does about the literals and terms that are outside the fragment.
#pragma once

#include "solver/engines/propagation/problem.h"
#include "solver/engines/propagation/propagation.h"

// Gives both sides of an equation registers that count its literals' letters, and equates them.
void aside_count_letters(Network *network, const Term *equation, Reason *reason);

// After the forward approximations: keeps each side within the other's. False after a conflict.
bool aside_exchange(Propagation *self);

// Notes the values in a failed model that, as constants, would bring a broken part inside.
void aside_note_values(Propagation *self, const Model *model);

// Decides other formulas from the start. After sat, the problem has the values of their model.
Verdict aside_try_case(Problem *problem, Terms formulas);

// Decides the problem with the term fixed to the value.
Verdict aside_try_value(Problem *problem, Definition fixed);
