// An index of the lower part of a stack of facts, to find those that bear on a few others.
#pragma once

#include "analysis/graph/facts.h"

enum { FACTS_PER_DOUBT = 4 }; // with fewer, analysing all is cheaper than finding the slice
#define NO_FACT UINT32_MAX

// A fact whose standing depends on what others say of the variables in `basis`.
typedef struct {
    uint32_t fact; // or NO_FACT, to ask only about the basis
    const Term *basis;
} Doubt;

typedef Array(Doubt) Doubts;

typedef struct {
    uint32_t fact, variable;
    uint32_t previous; // for the same variable
} Side;

// A zeroed index is empty. Its tables hold positions plus one.
typedef struct {
    uint32_t height;
    Ids first_fact;    // by term id: the first fact that has the term and relates texts
    Ids marked;        // the ids of those terms, in order
    Ids last_side;     // by term id
    Array(Side) sides; // the variables that are a side of a fact
    Ids intricate;     // the facts that are not plain
    Terms stack;
} FactIndex;

void fact_index_extend(FactIndex *self, const Fact *facts, uint32_t height);
void fact_index_truncate(FactIndex *self, uint32_t height);
void fact_index_free(FactIndex *self);

// The facts from `start` on that are not plain. Each violation has such a fact in it, since a plain
// one is a membership test, or defines or merges a variable that no fact before it relates.
Doubts fact_index_doubts(const FactIndex *self, Arena *arena, const Fact *facts, uint32_t start);

// Whether a fact below `height` relates texts and has the variable.
bool fact_index_has(const FactIndex *self, const Term *variable, uint32_t height);

// The positions of the doubted facts and of all that they depend on, in rising order. `closed`
// gains the terms of which the slice knows as much as the whole index does.
Ids fact_index_slice(FactIndex *self, Arena *arena, const Fact *facts, Doubts doubts, Map *closed);
Facts facts_at(Arena *arena, const Fact *facts, Ids positions);
