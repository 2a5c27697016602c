// Where in the Boolean structure a fact stands. A choice (`or`, `ite`, `=>`, …) has arms, of which
// one is taken, and an arm holds facts and further choices.
#pragma once

#include <stdbool.h>

#include "analysis/base/array.h"

typedef struct Arm Arm;

typedef struct {
    const Arm *taken; // scratch of arm_take; NULL between searches
} Choice;

struct Arm {
    const Arm *parent; // NULL only in arm_always
    const Arm *jump;   // a skew-binary ancestor, to climb in logarithmic time
    Choice *choice;
    uint32_t depth;
};

typedef Array(const Arm *) Arms;

extern const Arm arm_always; // holds what is asserted outright

const Arm *arm_new(Arena *arena, const Arm *parent, Choice *choice);

// Whether some branch takes both.
bool arms_compatible(const Arm *a, const Arm *b);

// Takes an arm and those around it, and records them in `taken`. Fails if a rival of one is taken;
// either way arms_give_back undoes it.
bool arm_take(Arena *arena, const Arm *self, Arms *taken);
void arms_give_back(Arms *taken, uint32_t count); // keeps the first `count`
