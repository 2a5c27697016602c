#pragma once

#include "analysis/graph/graph.h"

// The graph in the DOT language of Graphviz.
void dot_write(Buffer *out, const Graph *graph);
