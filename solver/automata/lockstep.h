// The pairs of edges of two states whose labels overlap:
//
//     for (Lockstep pair = lockstep(a_edges, b_edges); lockstep_next(&pair);) …
#pragma once

#include "solver/automata/automaton.h"

typedef struct {
    const Edge *a, *b;
    uint32_t low, high; // the common letters
    const Edge *a_end, *b_next, *b_start, *b_end;
} Lockstep;

static inline Lockstep lockstep(Edges a, Edges b) {
    return (Lockstep){.a = a.items,
                      .a_end = a.items + a.count,
                      .b_next = b.items,
                      .b_start = b.items,
                      .b_end = b.items + b.count};
}

// Edges that read nothing pair with none.
static inline bool lockstep_next(Lockstep *self) {
    for (; self->a < self->a_end && self->a->low <= LETTER_END; self->a++) {
        while (self->b_next < self->b_end && self->b_next->low <= self->a->high) {
            const Edge *a = self->a, *b = self->b = self->b_next++;
            if (b->high < a->low) {
                self->b_start += b == self->b_start;
                continue;
            }
            self->low = a->low > b->low ? a->low : b->low;
            self->high = a->high < b->high ? a->high : b->high;
            return true;
        }
        self->b_next = self->b_start;
    }
    return false;
}

// The edges at the end of the list that read nothing.
static inline Edges edges_silent(Edges self) {
    uint32_t start = self.count;
    while (start && self.items[start - 1].low > LETTER_END) start--;
    return (Edges){self.items + start, self.count - start};
}
