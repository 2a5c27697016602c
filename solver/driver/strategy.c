#include "solver/driver/strategy.h"

#include "solver/driver/parts.h"
#include "solver/engines/derivatives/derivatives.h"
#include "solver/engines/positions/positions.h"
#include "solver/engines/propagation/search.h"
#include "solver/engines/sampling/sampling.h"
#include "solver/engines/z3/engine.h"

#define BY(name) offsetof(Tuning, name)
#define NONE NO_OPTION
#define TRANSFORM(name) &(name), NULL
#define RUN(name) NULL, &(name)

enum {
    UNSHARED = FORM_NO_FALLBACK | FORM_OURS | FORM_FOREIGN,
    SHARED = FORM_EITHER | FORM_MIXED,
};

// Z3 goes first where there are no strings, and last where it lacks one of their operators. The
// procedure sees only the outline of other theories, which may yet be enough where Z3 gave up.
// clang-format off
const Stage strategy[] = {
    // name              forms                  pace         stage                          share                  delay
    {"parts",            FORM_INPUT,            PACE_ALONE,  TRANSFORM(theory_parts),       NONE,                  NONE, false},
    {"fallback",         FORM_FOREIGN,          PACE_ALONE,  RUN(fallback_engine),          NONE,                  NONE, true},
    {"lowering",         UNSHARED,              PACE_ALONE,  TRANSFORM(lowering),           NONE,                  NONE, false},
    {"fallback",         FORM_OURS,             PACE_ALONE,  RUN(fallback_engine),          NONE,                  NONE, true},
    {"parts",            FORM_SEVERAL,          PACE_SHARED, TRANSFORM(string_parts),       BY(procedure),         NONE, false},
    {"lowering",         SHARED,                PACE_SHARED, TRANSFORM(lowering),           BY(procedure),         NONE, false},
    {"fallback",         SHARED | FORM_SEVERAL, PACE_SHARED, RUN(fallback_engine),          BY(fallback),          BY(fallback_delay), true},

    {"wishes",           FORM_LOWERED,          PACE_TRIAL,  TRANSFORM(wishing),            BY(wishes),            NONE, false},
    {"simplification",   FORM_LOWERED,          PACE_ALONE,  TRANSFORM(simplification),     NONE,                  NONE, false},
    {"separation",       FORM_SIMPLIFIED,       PACE_ALONE,  TRANSFORM(separation),         NONE,                  NONE, false},

    {"literal-placing",  FORM_COMPONENT,        PACE_TRIAL,  TRANSFORM(literal_placing),    BY(long_literals),     NONE, false},
    {"literal-shortening", FORM_COMPONENT,      PACE_TRIAL,  TRANSFORM(literal_shortening), BY(long_literals),     NONE, false},
    {"derivatives",      FORM_COMPONENT,        PACE_QUICK,  RUN(derivatives_engine),       BY(derivatives),       NONE, false},
    {"first-conjunction", FORM_COMPONENT,       PACE_QUICK,  RUN(first_conjunction_engine), BY(first_conjunction), NONE, false},
    {"arrays",           FORM_COMPONENT,        PACE_ALONE,  TRANSFORM(array_reads),        BY(arrays),            NONE, false},
    {"propagation",      FORM_COMPONENT,        PACE_SHARED, RUN(propagation_engine),       BY(propagation),       NONE, false},
    {"positions",        FORM_COMPONENT,        PACE_SHARED, RUN(positions_engine),         BY(positions),         NONE, false},
    {"sampling",         FORM_COMPONENT,        PACE_SHARED, RUN(sampling_engine),          BY(sampling),          BY(sampling_delay), false},
    {"splitting",        FORM_COMPONENT,        PACE_SHARED, TRANSFORM(length_splitting),   BY(splitting),         BY(splitting_delay), false},
};
// clang-format on
