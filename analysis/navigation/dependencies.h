// What a symbol is made from, and what is made from it: for a variable by the equalities of the
// dependency graph, and for a function by the bodies of definitions.
#pragma once

#include "analysis/graph/graph.h"
#include "analysis/reading/comments.h"

typedef struct {
    const Symbol *symbol;  // at the other end
    const char *operation; // of the first edge of the graph; NULL for a use in a body
    Ranges ranges;         // where the one that depends mentions the other
} Neighbour;

typedef Array(Neighbour) Neighbours;

typedef enum { TOWARDS_SOURCES, TOWARDS_USERS } Direction;

Neighbours symbol_neighbours(Document *document, const Graph *graph, const Symbol *symbol,
                             Direction direction, Arena *arena);
