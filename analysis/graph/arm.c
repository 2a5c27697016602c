#include "analysis/graph/arm.h"

const Arm arm_always = {.jump = &arm_always};

const Arm *arm_new(Arena *arena, const Arm *parent, Choice *choice) {
    const Arm *jump = parent->jump;
    bool even = parent->depth - jump->depth == jump->depth - jump->jump->depth;
    Arm *self = arena_new(arena, Arm, 1);
    *self = (Arm){parent, even ? jump->jump : parent, choice, parent->depth + 1};
    return self;
}

static const Arm *ancestor(const Arm *self, uint32_t depth) {
    while (self->depth > depth) self = self->jump->depth >= depth ? self->jump : self->parent;
    return self;
}

bool arms_compatible(const Arm *a, const Arm *b) {
    a = ancestor(a, b->depth);
    b = ancestor(b, a->depth);
    while (a->parent != b->parent) {
        bool far = a->jump != b->jump;
        a = far ? a->jump : a->parent;
        b = far ? b->jump : b->parent;
    }
    return a == b || a->choice != b->choice;
}

bool arm_take(Arena *arena, const Arm *self, Arms *taken) {
    for (; self->parent && self->choice->taken != self; self = self->parent) {
        if (self->choice->taken) return false;
        self->choice->taken = self;
        array_push(arena, taken, self);
    }
    return true;
}

void arms_give_back(Arms *taken, uint32_t count) {
    while (taken->count > count) array_pop(taken)->choice->taken = NULL;
}
