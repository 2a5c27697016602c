// The strategy: which stages take a goal of each form, and how they share the work.
#pragma once

#include "solver/engines/engine.h"
#include "solver/transform/transformation.h"

typedef enum {
    PACE_ALONE,  // the stages after it wait until it has given up
    PACE_QUICK,  // likewise, but it has only one short turn
    PACE_TRIAL,  // likewise, but it has the ticks of a case
    PACE_SHARED, // beside the others of this pace, by their shares, after its delay
} Pace;

typedef struct {
    const char *name;
    unsigned forms; // of the goals that it takes
    Pace pace;
    const Transformation *transformation; // or else
    const EngineKind *engine;
    size_t share, delay; // offsets in Tuning, or NO_OPTION; a share of 0 turns the stage off
    bool is_fallback;
} Stage;

#define NO_OPTION SIZE_MAX

enum { STAGE_COUNT = 19 };

extern const Stage strategy[STAGE_COUNT];
