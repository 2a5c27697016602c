// The facts that a hover lists, one a line, each of bounded length.
#pragma once

#include "lsp/open_file.h"

typedef struct {
    Buffer text; // in an arena, which also serves for scratch work
    OpenFile *file;
    const Command *command; // under the cursor
    bool strict_bounds;     // the setting
} Lines;

Buffer *lines_begin(Lines *self, const char *lead);    // starts a line
uint32_t lines_number(const Lines *self, Range range); // of its first line, from 1
uint32_t lines_next_check(const Lines *self);          // the one that the hovered command bears on
const Graph *lines_graph(Lines *self);                 // at that check
const Graph *lines_graph_around(Lines *self, uint32_t index, const Term *focus);
const Term *lines_expand(Lines *self, const Term *term);            // as the solver is given it
Ids lines_nodes(Lines *self, const Graph *graph, const Term *root); // of the variables in it

// These go on with the present line. `lead` stands before the first variable, if there is one.
void lines_variable(Lines *self, const GraphNode *node, bool with_role);
void lines_variables(Lines *self, const char *lead, const Graph *graph, Ids nodes, bool with_roles);

void lines_operator(Lines *self, const Operator *info);
void lines_operator_facts(Lines *self, Op op);
void lines_symbol(Lines *self, const Symbol *symbol, const Term *around); // `around` may be NULL
void lines_term(Lines *self, const Term *term);
