// What an operator or a function takes and gives.
#pragma once

#include "analysis/check/unify.h"
#include "analysis/term/term.h"

typedef struct Signature {
    const Sort *const *parameters;
    uint32_t count;
    uint32_t least, most; // arguments
    uint32_t repeated;    // the parameter that takes more or fewer than one, or else `count`
    const Sort *result;
    const struct Signature *alternative;
} Signature;

Signature signature_fixed(const Sort *const *parameters, uint32_t count, const Sort *result);

// Reads the notation of the operator table, into the store's arena.
const Signature *signature_read(SortStore *store, const char *text);
const Sort *signature_variable(SortStore *store, char letter);

static inline bool signature_takes(const Signature *self, uint32_t count) {
    return self->least <= count && count <= self->most;
}

// The parameter for the argument at `index`, out of `count`.
const Sort *signature_parameter(const Signature *self, uint32_t index, uint32_t count);

// Assigns the variables. Returns the index of an argument that does not fit, or else `count`.
uint32_t signature_fit(const Signature *self, Unifier *unifier, const Term *const *args,
                       uint32_t count, Conversion conversion);
