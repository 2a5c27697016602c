// Finds paths in a network whose links can all be chosen together. That is a hard problem in
// general, so a search spends the network's allowance; without choices it is linear.
#pragma once

#include "analysis/graph/network.h"

typedef enum { SEARCH_SKIP, SEARCH_FOLLOW, SEARCH_ARRIVE } SearchStep;

typedef SearchStep (*SearchGuide)(Network *network, uint32_t link, const Edge *edge);

typedef struct {
    uint32_t edge;          // by which its vertex was reached
    uint32_t next;          // the next edge to try from there
    uint32_t arms, visited; // the lengths of those lists before
    size_t conflicts;       // the count before
} SearchFrame;

// `Search search = {.network = n}` is ready for use.
typedef struct {
    Network *network;
    Array(SearchFrame) path; // after success: its edges, and then the one that arrived
    bool *seen;              // by vertex
    Ids visited;
    Arms arms;
    size_t conflicts;
} Search;

// Starts at the vertex `from`, in the branches that have `link`.
bool search_run(Search *self, uint32_t link, uint32_t from, SearchGuide guide);
