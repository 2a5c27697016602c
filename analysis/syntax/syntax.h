// One command's parse tree, packed into an array in the order of the text, with what each node
// means once the command is checked. Ranges count from the start of the command, so they outlive
// edits elsewhere. Comments are left out.
#pragma once

#include "analysis/syntax/range.h"
#include "analysis/term/term.h"

typedef enum {
    NODE_LIST,
    NODE_SYMBOL,   // plain or between bars
    NODE_RESERVED, // `_`, `!` or `as`. Solvers let users declare the other reserved words.
    NODE_KEYWORD,
    NODE_NUMERAL,
    NODE_DECIMAL,
    NODE_HEXADECIMAL,
    NODE_BINARY,
    NODE_STRING,
    NODE_INVALID, // characters that form no token
} NodeKind;

typedef struct {
    Range range;
    uint32_t size; // of the subtree: the first child is at `node + 1`, the next sibling `size` on
    NodeKind kind : 8;
    bool declares : 1;    // whether `symbol` is introduced here
    Op op : 16;           // the operator that this atom names, or OP_ERROR
    const Symbol *symbol; // the function, variable or sort that this atom names, or NULL
    const Term *term;     // NULL if the node is no term
} Node;

typedef struct {
    const char *text;
    Node *nodes; // the first is the whole command, if there is any
    uint32_t count;
} Syntax;

#define node_each(child, list)                                                                     \
    for (__typeof__((list) + 1)(child) = (list) + 1; (child) < (list) + (list)->size;              \
         (child) += (child)->size)

uint32_t node_count(const Node *list);                // of its children
Node *node_child(const Node *list, uint32_t index);   // NULL past the last, and for an atom
Node *node_next(const Node *list, const Node *child); // NULL after the last

typedef struct {
    const char *bytes; // not terminated
    uint32_t length;
} Slice;

Slice syntax_text(const Syntax *self, const Node *node);
Slice syntax_name(const Syntax *self, const Node *symbol); // without bars
bool slice_is(Slice self, const char *text);
// Whether the node, which may be NULL, is written just so.
bool syntax_is(const Syntax *self, const Node *node, const char *text);
