// The search over one network, and its stages.
#pragma once

#include "solver/automata/sample.h"
#include "solver/engines/propagation/network.h"
#include "solver/transform/definitions.h"

typedef struct Undo Undo;
typedef struct Branch Branch;

// What the backward search does next.
typedef enum {
    MOVE_DESCEND, // takes the node at `position`
    MOVE_NEXT_CUT,
    MOVE_APPLY_CUT,
    MOVE_BACKTRACK,
    MOVE_CHECK_CUTS, // asks the arithmetic about all cuts at once
} Move;

typedef struct {
    Solver *solver;
    Workspace *work;
    Network *network;
    const Terms *formulas, *variables; // what a model must satisfy, and give values to
    Model *model;                      // after sat; in `branch`
    Smt **arithmetic;                  // opened when first needed; NULL if Z3 must not be started
    Conflict conflict;                 // after unsat: literals first, then the cuts by depth
    bool by_arithmetic;                // whether the last conflict came from Z3
    Move move;
    uint32_t position, leaves;
    Branch *branch; // the innermost node whose cuts are being tried
    Undo *undo, *undo_before_move;
    ArenaMark mark_before_move;
    Map differences; // what the facts say of each pair of registers
    Random random;
    Failure failure;    // after unknown
    Definitions values; // after unknown: terms outside the fragment, with values to try for them
    Pin pin;            // after unknown: if it has a call, another try with this pin can succeed
    bool more_digits;   // after unknown: likewise with more digits
    bool more_disequalities; // after unknown: likewise, since the solver has noted more as needed
} Propagation;

// Propagates forward and guesses. Unknown if the backward search has to decide.
Verdict propagation_start(Propagation *self);
// Propagates forward again from the node at `position` on, with the constraints that have reached
// the nodes since. False after a conflict.
bool propagate_forward_again(Propagation *self, uint32_t position);

// Makes one move of the backward search. Once that has ended, it gives false and the verdict.
bool backward_move(Propagation *self, Verdict *verdict);
void backward_recover(Propagation *self); // takes back a move that was interrupted

// Intersects the node's constraint with another. False after a conflict.
bool propagation_constrain(Propagation *self, WordNode *node, Constraint added);
void propagation_replace(Propagation *self, Constraint *place, Constraint by); // until undone
Smt *propagation_arithmetic(Propagation *self);           // NULL if Z3 cannot be used
bool propagation_fail(Propagation *self, Reason *reason); // gives false

// Prunes the constraint of a node from `position` on by the facts. False after a conflict.
bool differences_prune(Propagation *self, uint32_t position, WordNode *node);

// Checks the arithmetic, taking the nodes from `position` on as independent inputs. That is exact
// if they are inputs; then, with `wants_words`, each gets its word and Z3's model stays.
Verdict frontier_check(Propagation *self, uint32_t position, bool wants_words);

// Builds the model from the inputs' words, and from Z3's model if it is given, and checks it.
Verdict witness_assemble(Propagation *self, Smt *arithmetic);

// Tries words from the inputs' constraints, and small integers.
bool witness_guess(Propagation *self, uint32_t tries);
