// Reduces an assertion to the few facts that the straight-line rules are about. Terms are immutable
// and hash-consed, so the facts of an assertion outlive every edit elsewhere.
#pragma once

#include "analysis/graph/arm.h"
#include "analysis/graph/traits.h"
#include "analysis/term/expand.h"

typedef enum {
    FACT_EQUAL,          // left = right, positive
    FACT_TRANSDUCER,     // the atom turns `right` into `left`
    FACT_NOT_TRANSDUCER, // it does not
    FACT_OPERANDS,       // the atom, a whole assertion, has a doubtful operation
} FactKind;

typedef struct {
    FactKind kind;
    uint32_t command; // that states it; set by whoever lists the facts in force
    const Term *atom, *left, *right;
    const Arm *arm;
} Fact;

typedef Array(Fact) Facts;

static inline bool fact_equates_variables(const Fact *self) {
    return self->kind == FACT_EQUAL && term_is_variable(self->left) &&
           term_is_variable(self->right);
}

typedef struct {
    const Term *term;  // with its definitions expanded; NULL if that is too large, or has an error
    const Fact *facts; // in the order of the text, so those under one arm or choice are adjacent
    uint32_t count;
    bool partial; // whether some of it was too large to read
    bool foreign; // whether it has TRAIT_FOREIGN
} Digest;

typedef struct FactStore {
    Arena arena;
    Expander expander;
    Traits traits;
    Ids digest_of; // by term id: an index into `digests`, plus one
    Array(Digest) digests;
    size_t text_bytes;
    size_t expansions, steps; // allowances: of terms instantiated, and of subformulas read
    Ids vertex_of;            // by term id: scratch for the one live network
    Facts found;
    Arena scratch;
} FactStore;

FactStore *fact_store_new(TermStore *terms);
void fact_store_free(FactStore *self);

// Tops up the allowances: the work until the next call is bounded by the size of the text.
void fact_store_refill(FactStore *self, size_t text_bytes);

Digest fact_store_digest(FactStore *self, const Term *assertion);

void facts_append(Arena *arena, Facts *self, Digest digest, uint32_t command);
