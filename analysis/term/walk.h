// Visits a term bottom-up with an explicit stack, each shared subterm once:
//
//     TermWalk walk = term_walk(arena, root, &results);
//     for (const Term *term; (term = term_walk_next(&walk));)
//         map_put(&results, term->id, …);
//
// A term whose id is in `done` is skipped with all below it. The caller must add each that it gets.
#pragma once

#include "analysis/term/term.h"

typedef struct {
    const Term *term;
    uint32_t next;
} TermWalkFrame;

typedef struct {
    Arena *arena;
    const Map *done;
    bool (*descends)(const Term *); // if set, the walk treats the terms that fail it as leaves
    TermWalkFrame top;
    Array(TermWalkFrame) stack;
} TermWalk;

TermWalk term_walk(Arena *arena, const Term *root, const Map *done);
const Term *term_walk_next(TermWalk *self);

// `self` with each argument replaced by its image in `images`. `scratch` is reused between calls.
const Term *term_map_args(TermStore *store, const Term *self, const Map *images, Arena *arena,
                          Terms *scratch);

// `images` maps the ids of some terms to their replacements, and is extended to all subterms.
const Term *term_substitute(TermStore *store, Arena *arena, const Term *root, Map *images);
