#include "analysis/reading/reading.h"

// A body of define-funs-rec sees the parameters of the heading with its index.
static const Node *parameters_for(const Reading *self, uint32_t body) {
    const Node *heading = node_child(node_child(self->syntax->nodes, 1), body);
    return heading ? node_child(heading, 1) : NULL;
}

Place reading_place_after(const Reading *self, const Node *list, const Node *previous) {
    const Place *outer = reading_place(self, list);
    const Shape *shape = outer->shape;
    uint32_t index = previous ? reading_place(self, previous)->index + 1 : 0;
    Place place = {shape_part(shape, self->syntax, index, previous), index, .parent = list};
    if (shape->binds && index >= shape->body) place.binder = node_child(list, shape->binder);
    if (outer->part == PART_BODIES) place.binder = parameters_for(self, index);
    return place;
}

Reading reading_new(const Syntax *syntax, Arena *arena) {
    Reading self = {syntax, arena_new(arena, Place, syntax->count + 1)};
    self.places[0].part = PART_COMMAND;
    for (uint32_t i = 0; i < syntax->count; i++) {
        const Node *list = &syntax->nodes[i], *previous = NULL;
        if (list->kind != NODE_LIST) continue;
        self.places[i].shape = shape_of(syntax, list, self.places[i].part);
        node_each (child, list) {
            self.places[child - syntax->nodes] = reading_place_after(&self, list, previous);
            previous = child;
        }
    }
    return self;
}

Nodes reading_names(const Reading *self, const Node *binder, Arena *arena) {
    Nodes names = {0};
    bool is_bare = binder->kind == NODE_SYMBOL && reading_place(self, binder)->part == PART_PATTERN;
    if (is_bare && (binder->declares || !binder->symbol)) array_push(arena, &names, binder);
    node_each (child, binder) {
        const Node *name = child->size > 1 ? child + 1 : child;
        Part part = reading_place(self, name)->part;
        if (name->kind == NODE_SYMBOL && (part == PART_NAME || part == PART_SORT_NAME))
            array_push(arena, &names, name);
    }
    return names;
}

static const Node *find_name(const Reading *self, const Node *binder, Slice name, Namespace space,
                             Arena *arena) {
    ArenaMark mark = arena_mark(arena);
    Nodes names = reading_names(self, binder, arena);
    const Node *found = NULL;
    array_each (node, &names) {
        if (slice_equals(syntax_name(self->syntax, *node), name) &&
            part_namespace(reading_place(self, *node)->part) == space)
            found = *node;
    }
    arena_release(arena, mark);
    return found;
}

const Node **reading_locals(const Reading *self, Slice name, Namespace space, Arena *arena) {
    const Node **locals = arena_new(arena, const Node *, self->syntax->count);
    for (uint32_t i = 1; i < self->syntax->count; i++) {
        const Place *place = &self->places[i];
        if (place->binder) locals[i] = find_name(self, place->binder, name, space, arena);
        if (!locals[i]) locals[i] = locals[place->parent - self->syntax->nodes];
    }
    return locals;
}

Namespace part_namespace(Part part) {
    bool is_sort = part == PART_SORT || part == PART_SORT_FUNCTION || part == PART_SORT_NAME ||
                   part == PART_INDEXED_SORT;
    return is_sort ? NAMESPACE_SORT : NAMESPACE_FUNCTION;
}

bool part_is_use(Part part) {
    return part == PART_TERM || part == PART_FUNCTION || part == PART_CONSTRUCTOR ||
           part == PART_SORT || part == PART_SORT_FUNCTION;
}
