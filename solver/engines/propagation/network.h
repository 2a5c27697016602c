// A conjunction of literals in the form that propagation needs: an acyclic network of encoded
// words, automata on its nodes, and arithmetic over their registers. All lives in `branch`.
#pragma once

#include "solver/automata/transducer.h"
#include "solver/engines/propagation/conflict.h"
#include "solver/engines/propagation/literals.h"

typedef enum {
    WORD_INPUT,
    WORD_ALIAS, // a defined variable, or an `ite` whose arm is chosen
    WORD_TRANSDUCER,
    WORD_MAP,
    WORD_CONCAT,
    WORD_FILL,
} WordKind;

typedef struct {
    const Automaton *automaton; // NULL: no constraint
    Reason *reason;
    Ids registers; // all that it stands for, even if no edge is left that adds to one
} Constraint;

typedef struct WordNode WordNode;
struct WordNode {
    const Term *term; // NULL for a word with a hole; a call stands for the transducer's output
    WordKind kind;
    bool sequence;
    bool free; // a variable that has no definition yet
    WordNode *operands[2];
    const Transducer *transducer;
    AutomatonMap image, preimage;
    Ids registers;  // of the transducer
    Reason *reason; // of the definition
    Array(Constraint) given;

    uint32_t users, visit;
    Constraint forward;    // without costs: at least the words that it can be
    Constraint constraint; // the product of all that has reached it
    Word word;             // of an input or a call, in a model
};

typedef struct {
    const Term *formula;
    Reason *reason;
} Fact;

// A literal or term that is outside the fragment. The network is a relaxation without it.
typedef struct {
    const Term *term;
    const char *why;
    WordNode *sides[2]; // of an equation
    Reason *reason;
} Relaxed;

// Fixes the input of a call, so that the output is a node with no operand.
typedef struct {
    const Term *call;
    Word input;
} Pin;

typedef Array(Pin) Pins;

// How exact the networks of a goal are. That grows whenever a model fails for lack of it.
typedef struct {
    uint32_t digits;    // of numbers that to_int reads exactly
    uint32_t states;    // a membership with more is left out
    Map disequalities;  // those that were left out until a model broke them
    Map constant_reads; // as in Precision
} Accuracy;

Accuracy accuracy_new(Solver *solver, const Terms *formulas); // in `lasting`

typedef struct {
    Solver *solver;
    Arena *arena;
    Literals *literals;
    const Pins *pins;
    Accuracy *accuracy;
    Array(WordNode *) nodes; // at the end: each before its operands, and the inputs last
    Map by_term;
    Array(Fact) facts;
    Map visited;                 // the integer terms whose measures have registers
    Terms measures;              // those measures
    Terms numbers;               // for each to_int and from_int: that it is exact
    bool omits_language;         // for now, since its automaton is large
    Terms omitted_disequalities; // equations that are false; left out, since there are many
    bool needs_arithmetic;       // else the automata imply the facts
    Array(Relaxed) relaxed;
} Network;

Network network_build(Literals *literals, const Pins *pins, Accuracy *accuracy);

// The rest is for the files that build it.
WordNode *network_node(Network *self, const Term *term);
WordNode *network_new_node(Network *self, const Term *term, bool sequence);
void network_give(Network *self, WordNode *node, const Automaton *automaton, Reason *reason,
                  Ids registers);
void network_fact(Network *self, const Term *formula, Reason *reason);
void network_need(Network *self, const Term *integer); // ties the measures in it to their words
void network_relax(Network *self, const Term *term, const char *why);
bool node_is_call(const WordNode *self);

// nodes.c
void node_define(Network *self, WordNode *node);
void measure_tie(Network *self, const Term *measure);
// Gives the node the pre-image's counter, and takes its registers and its facts.
void node_take_counter(Network *self, WordNode *node, const Preimage *preimage, Reason *reason);

void language_give(Network *self, Literal literal, Reason *reason); // languages.c
void equations_define(Network *self, const Ids *literals);          // equations.c
