// The dependency graph of the assertions in force at one point of a script.
#pragma once

#include "analysis/graph/analysis.h"

typedef enum {
    ROLE_INPUT,
    ROLE_DEFINED, // also if it is merged with another variable
    ROLE_GROUND,  // asserted equal to a ground term
} Role;

typedef struct {
    const Term *term; // expanded; another variable for a merge; a call for a transducer
    Range range;      // of the equality
    bool conditional; // whether it holds only in some arm of an `or` or `ite`
    bool violating;
} GraphDefinition;

// A String or (Seq String) constant.
typedef struct {
    const Symbol *symbol;
    const Term *variable;
    Role role;
    Range range;                        // of the name in its declaration
    Array(GraphDefinition) definitions; // a ground variable has the equality that fixes it
    Ids dependencies, users;            // the edges that leave it, and those that reach it
    bool violating;
} GraphNode;

// From a defined variable to one that its definition reads.
typedef struct {
    uint32_t from, to;
    uint32_t definition;   // among those of `from`
    const char *operation; // what is done to `to`, innermost first: "nth, ++"; "=" for a merge
    Range range;           // of the definition
    bool violating;
} GraphEdge;

typedef enum {
    FRAGMENT_STRAIGHT_LINE,
    FRAGMENT_EACH_BRANCH,
    FRAGMENT_OUTSIDE,
    FRAGMENT_UNKNOWN, // no violation was found, but some assertion has errors or is too large
} Fragment;

// Something beyond strings, string sequences and linear integers.
typedef struct {
    const char *name; // "non-linear arithmetic", "quantifiers", "the sort Real"
    Range range;      // of its first use
} GraphTheory;

typedef struct {
    const Term *term; // expanded
    Range range;      // of the command
} GraphAssertion;

typedef struct {
    Array(GraphNode) nodes; // in the order of declaration
    Array(GraphEdge) edges;
    Ids order; // of backward propagation: the defined nodes, each before those that it reads
    Array(GraphAssertion) assertions; // those without errors, assumptions included
    Diagnostics violations;
    Fragment fragment;
    Array(GraphTheory) theories;
    bool edges_cut; // whether there were too many edges to list them all
    Map node_of;    // by symbol: an index plus one
} Graph;

// The graph just before the command at `index`, with its assumptions if it has any; the number of
// commands stands for the end. It lives in `arena`, and its terms are valid until the next edit.
Graph graph_build(Analysis *analysis, uint32_t index, Arena *arena);
// The part of it that tells about `focus`, an expanded term: its variables with all that they come
// from, and if it is a variable, its users. Assertions, violations and the verdict are complete.
Graph graph_build_around(Analysis *analysis, uint32_t index, const Term *focus, Arena *arena);

const GraphNode *graph_find(const Graph *self, const Symbol *symbol); // or NULL

const char *role_name(Role role);             // "input", "defined", "ground"
const char *fragment_name(Fragment fragment); // "straight-line", "straight-line in each branch", …

// The fragment and what follows from it, as a sentence.
void graph_describe_verdict(Buffer *out, const Graph *self);
