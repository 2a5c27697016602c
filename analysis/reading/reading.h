// The place of each node in a command, read from the shapes of its lists.
#pragma once

#include "analysis/reading/shape.h"
#include "analysis/scope/scope.h"

typedef struct {
    Part part;
    uint32_t index;     // among its siblings
    const Node *parent; // NULL for the command itself
    const Node *binder; // whose names come into scope here, or NULL
    const Shape *shape; // of a list
} Place;

typedef struct {
    const Syntax *syntax;
    Place *places; // for each node
} Reading;

typedef Array(const Node *) Nodes;

Reading reading_new(const Syntax *syntax, Arena *arena);

static inline const Place *reading_place(const Reading *self, const Node *node) {
    return &self->places[node - self->syntax->nodes];
}

// The place that follows the child `previous` of the list, or the first if that is NULL.
Place reading_place_after(const Reading *self, const Node *list, const Node *previous);

// The names that a binder introduces.
Nodes reading_names(const Reading *self, const Node *binder, Arena *arena);

// For each node, the innermost local declaration of the name that is in scope there, or NULL.
const Node **reading_locals(const Reading *self, Slice name, Namespace space, Arena *arena);

Namespace part_namespace(Part part);
bool part_is_use(Part part); // whether a name there refers to a declaration
