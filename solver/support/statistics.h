// What a solve counts, for --stats.
#pragma once

#define COUNTERS(X)                                                                                \
    X(CONJUNCTIONS, "conjunctions")                                                                \
    X(PREIMAGES, "pre-images")                                                                     \
    X(CUTS, "cuts")                                                                                \
    X(PARIKH_IMAGES, "parikh-images")                                                              \
    X(Z3_CHECKS, "z3-checks")                                                                      \
    X(GUESSES, "guessed-models")                                                                   \
    X(REFINEMENTS, "refinements")                                                                  \
    X(STATES, "states")                                                                            \
    X(GOALS, "goals")                                                                              \
    X(INTERRUPTIONS, "interruptions")

typedef enum {
#define AS_ENUM(id, name) COUNTER_##id,
    COUNTERS(AS_ENUM)
#undef AS_ENUM
        COUNTER_COUNT
} Counter;
