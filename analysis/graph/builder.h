// The stages of graph_build.
#pragma once

#include "analysis/graph/graph.h"
#include "analysis/graph/report.h"

typedef struct {
    Graph graph;
    Arena *arena; // the graph's; the network's is for scratch
    Network network;
    Locator locator;
    Facts foreign;        // the assertions that may use other theories
    bool *bad_links;      // those that take part in a violation
    bool *bad_operations; // by vertex
} Builder;

GraphNode *builder_node(Builder *self, const Term *variable); // NULL if it is no text variable

void builder_add_definitions(Builder *self);
void builder_add_theories(Builder *self);
