// Where in the syntax someone is typing. A command that lacks a `)` goes on up to the next one.
#pragma once

#include "analysis/document/details.h"
#include "analysis/reading/reading.h"

typedef struct {
    uint32_t index;   // of the command, or between commands of the next
    Command *command; // a copy, whose nodes may be written to; NULL between commands
    Reading reading;
    Nodes path;           // the lists around the cursor, outermost first
    Place place;          // in the innermost
    const Node *previous; // the child before that place, or NULL
    const Node *atom;     // that is at that place, or NULL if the cursor is in a gap
    bool is_closed;       // whether the innermost list has its `)`

    Range word;   // the text that a completion replaces
    Slice typed;  // the part of it before the cursor, without a bar
    bool in_text; // whether it is in a comment or a string
} Cursor;

Cursor cursor_at(Document *document, uint32_t offset, Arena *arena);
