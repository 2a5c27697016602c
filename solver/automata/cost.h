// What an edge adds to the registers: an interned sparse vector, with 0 for "nothing".
//
// A register's value is the sum over the runs of all automata that mention it. So cutting an
// automaton in pieces, or intersecting two of the pieces, needs no renaming.
#pragma once

#include "solver/automata/workspace.h"

typedef uint32_t Cost;

typedef struct {
    int64_t reg;
    int64_t amount;     // added as it is
    int64_t per_letter; // added times the code of the letter that is read
} Update;

typedef struct {
    const Update *items; // by rising register
    uint32_t count;
} Updates;

Cost cost_of(Workspace *work, uint32_t reg, int64_t amount, int64_t per_letter);
Updates cost_updates(const Workspace *work, Cost self);
Cost cost_add(Workspace *work, Cost a, Cost b);
bool cost_reads_letter(const Workspace *work, Cost self);

// The cost in terms of the letter `c` that a transducer reads, when it writes `scale * c + shift`.
Cost cost_through(Workspace *work, Cost self, int64_t scale, int64_t shift);
