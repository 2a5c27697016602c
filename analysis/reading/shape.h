// What belongs at each place of a list. Shapes go by position and first word alone, so they hold
// for a command that is half written, where the checker gives up.
#pragma once

#include "analysis/reading/slice.h"

typedef enum {
    PART_NONE,
    PART_DATA, // anything: an index, the value of an attribute
    PART_COMMAND,
    PART_WORD,      // the name of a command, or a word such as `let`
    PART_ATTRIBUTE, // a keyword
    PART_LOGIC,
    PART_NAME,      // that is being given to a function or a variable
    PART_SORT_NAME, // that is being given to a sort
    PART_SORT_NAMES,

    PART_TERM,
    PART_TERMS,
    PART_FUNCTION,         // that is applied
    PART_INDEXED_FUNCTION, // after `_`
    PART_CONSTRUCTOR,      // in a pattern or a tester
    PART_SORT,
    PART_SORTS,
    PART_SORT_FUNCTION, // that is applied to sorts
    PART_INDEXED_SORT,  // after `_`

    PART_VARIABLE, // (name Sort)
    PART_VARIABLES,
    PART_BINDING, // (name term)
    PART_BINDINGS,
    PART_PATTERN,
    PART_CASE,
    PART_CASES,
    PART_HEADING, // (name (variable …) Sort)
    PART_HEADINGS,
    PART_BODIES,       // one term for each heading
    PART_SORT_HEADING, // (Name arity)
    PART_SORT_HEADINGS,
    PART_VARIANT, // (constructor (field Sort) …)
    PART_DATATYPE,
    PART_DATATYPES,
    PART_OLD_DATATYPE, // (Name variant …)
    PART_OLD_DATATYPES,
    PART_COUNT
} Part;

enum { SHAPE_MOST_PARTS = 5 };

typedef struct {
    const char *word;             // that the list starts with, or NULL
    Part parts[SHAPE_MOST_PARTS]; // of the first children; the last one given repeats
    uint8_t body;   // the first child after the heading, which belongs on one line; or 0
    uint8_t binder; // the child whose names are in scope from `body` on, if `binds`
    bool binds;
} Shape;

// Of a list that stands where `part` belongs. Never NULL.
const Shape *shape_of(const Syntax *syntax, const Node *list, Part part);

// Of the child at `index`, which need not exist. `previous` is the child before it, or NULL.
Part shape_part(const Shape *self, const Syntax *syntax, uint32_t index, const Node *previous);

bool shape_is(const Shape *self, const char *word);
bool is_term_word(Slice name); // whether it starts a term that is no application: `let`, `as`
