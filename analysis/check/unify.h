// Fits sorts to patterns, which are sorts with variables. Only the pattern's variables get values.
#pragma once

#include "analysis/term/sort.h"

// The most sorts that may be written inside a pattern. It bounds the recursion here.
enum { PATTERN_MAX_SIZE = 1000 };

typedef struct {
    const Sort *variable, *value;
    bool is_loose; // it stands only for whole arguments, so Int may still widen to Real
} Assignment;

typedef struct {
    SortStore *store;
    Array(Assignment) assignments; // on the heap
    uint32_t fuel;
} Unifier;

extern const Sort sort_numeric; // the variable `Num`: Int or Real

static inline void unifier_reset(Unifier *self) {
    self->assignments.count = 0;
}

void unifier_assign(Unifier *self, const Sort *variable, const Sort *value);
bool unifier_is_loose(const Unifier *self, const Sort *pattern);

bool unifier_match(Unifier *self, const Sort *pattern, const Sort *sort);
bool unifier_agrees(Unifier *self, const Sort *a, const Sort *b); // assigns nothing

// What an argument may be converted from and to.
typedef enum { CONVERT_NOTHING, CONVERT_TO_REAL, CONVERT_BOTH_WAYS } Conversion;

bool unifier_match_argument(Unifier *self, const Sort *pattern, const Sort *sort,
                            Conversion conversion);
bool sort_converts(const Sort *from, const Sort *to, Conversion conversion);

// A variable with no value becomes sort_any, or stays if `keep` is set.
const Sort *unifier_instantiate(Unifier *self, const Sort *pattern, bool keep);

// Functions, and arrays and sets, which Z3 takes for the same.
bool sort_is_callable(const Sort *self);
const Sort *sort_after_argument(SortStore *store, const Sort *callable); // what is left of it
