// All that is known of a document, as a text to compare with that of another.
#pragma once

#include "analysis/graph/analysis.h"

const char *document_dump(Arena *arena, Document *document); // commands, symbols, errors and lints
const char *analysis_dump(Arena *arena, Analysis *analysis); // all diagnostics, and the graph
