// What can be known of an expanded term whatever else is asserted. With it, most of a file is
// never looked at twice. Binders are not looked into.
#pragma once

#include "analysis/term/term.h"

struct Network;

enum {
    TRAIT_BINDS = 1,    // has an equality with a variable for a side
    TRAIT_RELATES = 2,  // has an equality of texts that both have variables, or a transducer
    TRAIT_DOUBTFUL = 4, // has an operation that is in the fragment only if some operand is ground
    TRAIT_DEPENDS = 8,  // has a text variable outside integer terms
    TRAIT_FOREIGN = 16, // may have more than strings, string sequences and linear integers
    TRAIT_KNOWN = 32,   // always
};

typedef struct {
    Array(uint8_t) known; // by term id
    Terms stack;
} Traits;

void traits_learn(Traits *self, const Term *term);
void traits_free(Traits *self);

static inline unsigned traits_of(Traits *self, const Term *term) {
    if (term->id >= self->known.count || !self->known.items[term->id]) traits_learn(self, term);
    return self->known.items[term->id];
}

// Whether it is Bool, Int, RegLan or a text.
bool sort_is_decided(const Sort *self);
bool term_is_binder(const Term *self); // `match` is one too
// Whether its operator is one of strings or sequences.
bool term_is_text_operation(const Term *self);
// With no network, no variable is ground.
bool term_is_nonlinear(const Term *self, const struct Network *network);
// Whether the procedure lacks it though its sorts may be decided: `rem`, a division by 0.
bool term_is_undecided(const Term *self);
// (T x y), where T is a recursive Boolean function of two strings.
bool term_is_transducer(const Term *self);

static inline bool term_has_variable(const Term *self) {
    return self->flags & TERM_HAS_VARIABLE;
}

// A table by term id grows to hold `id`; new entries are zero.
#define table_cover(self, id)                                                                      \
    do {                                                                                           \
        array_reserve(NULL, self, (size_t)(id) + 1);                                               \
        while ((self)->count <= (id)) (self)->items[(self)->count++] = 0;                          \
    } while (0)
