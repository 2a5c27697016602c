// Why a constraint holds: a set of literals and cuts, as a shared tree so that union is cheap.
#pragma once

#include <stdbool.h>

#include "analysis/base/array.h"

typedef struct Reason Reason; // NULL is the empty set

Reason *reason_of(Arena *arena, uint32_t member);
Reason *reason_union(Arena *arena, Reason *a, Reason *b);

// The same as bits, which outlive the branch that found them.
typedef struct {
    uint64_t *words;
    uint32_t count;
} Conflict;

Conflict conflict_new(Arena *arena, uint32_t members);
void conflict_clear(Conflict self);
void conflict_add(Conflict self, Arena *scratch, Reason *reason);
void conflict_merge(Conflict self, Conflict other);
bool conflict_has(Conflict self, uint32_t member);
bool conflict_take(Conflict self, uint32_t member); // removes it, and tells whether it was there
