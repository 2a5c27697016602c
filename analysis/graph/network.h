// A list of facts, analysed: which terms are ground, which variables are merged, and what defines
// each. Its vertices are all subterms that have a variable, not only the variables, so that it is
// never larger than the facts, however much they share.
#pragma once

#include "analysis/graph/facts.h"

// Vertex, link and edge 0 are unused, so that 0 means "none".
typedef struct {
    const Term *term;
    uint32_t fact;      // the first that has it
    uint32_t waiting;   // how many more of its sources must be ground; 0 if it is ground
    uint32_t binding;   // of a ground variable: the fact that made it so
    uint32_t edges;     // the first that leaves it
    uint32_t component; // strongly connected; rises from the inputs to their users
} Vertex;

// A definition; or an alias, which is an equality of two variables in one arm. An alias cannot
// merge them for the other arms, so it defines one of them as the other.
typedef struct {
    uint32_t fact;
    uint32_t owner;       // the class that it defines
    const Term *variable; // the member of that class which it names
    const Term *term;     // what it is defined as, or the call of a transducer
    const Term *source;   // what that reads: the term, or the transducer's input
    uint32_t edge;
    uint32_t rival; // an earlier, different definition that one branch has with this one
    bool alias;
    bool loose;    // of an alias: no orientation was found, so it stands in both directions
    bool reversed; // of a loose alias: it is the second of the two
} Link;

typedef struct {
    uint32_t to, next;
    uint32_t link;   // if it leaves a variable
    const Term *via; // the term at its end, before merging
} Edge;

typedef struct Network {
    Arena *arena;
    FactStore *store;
    const Fact *facts;
    uint32_t fact_count;
    Array(Vertex) vertices; // each after its arguments
    Array(Link) links;      // the definitions in the order of their facts, then the aliases
    Array(Edge) edges;
    uint32_t *leaders; // a partition of the vertices into classes of merged variables
    bool merged;       // whether any class has two members
    Map shapes;        // terms with each variable replaced by its leader
    size_t allowance;  // of the searches for paths
    bool partial;      // whether one gave up
} Network;

// Only the newest network of a store can be used.
Network network_new(Arena *arena, FactStore *store, const Fact *facts, uint32_t count);

uint32_t network_vertex(const Network *self, const Term *term); // 0 if it has no variable
uint32_t network_class(Network *self, const Term *term);        // the leader of its vertex
bool network_is_ground(const Network *self, const Term *term);
// Whether it is not ground. With no network, no variable is ground.
bool network_is_open(const Network *self, const Term *term);
// Whether the fact is about texts, and more than a membership test.
bool network_relates(const Network *self, const Fact *fact);
bool network_equates_variables(const Network *self, const Fact *fact); // a merge or an alias
// A variable that keeps the term from being ground, or else the subterm that does.
const Term *network_culprit(const Network *self, const Term *term);
// Whether two definitions are the same, up to merged variables.
bool network_same_definition(Network *self, const Link *a, const Link *b);

static inline const Arm *network_arm(const Network *self, uint32_t link) {
    return self->facts[self->links.items[link].fact].arm;
}

// The later stages of network_new.
void network_link(Network *network);
void network_connect(Network *self);
