// Parses one command with tree-sitter and packs the tree into a Syntax.
#pragma once

#include "analysis/syntax/extent.h"
#include "analysis/syntax/syntax.h"

typedef struct Parser Parser;

// A Syntax with a copy of its text. Whatever the damage, its lists are balanced.
typedef struct {
    Syntax syntax;
    Extent extent;
    struct TSTree *tree; // of a long command that is being edited, so as not to parse all again
} Parsed;

Parser *parser_new(void);
void parser_free(Parser *self);

// `earlier` is NULL, or a former version of the command, which gives up its tree.
Parsed parser_parse(Parser *self, const char *text, Extent extent, Parsed *earlier);
void parsed_free(Parsed *self);
