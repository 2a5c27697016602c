// Options that run one engine alone, with no guessed models, so that no other covers for it.
#pragma once

#include "solver/support/options.h"

static inline Tuning propagation_alone(void) {
    Tuning self = tuning_default();
    self.positions = self.sampling = self.guessing = 0;
    return self;
}

static inline Tuning positions_alone(void) {
    Tuning self = tuning_default();
    self.derivatives = self.first_conjunction = self.propagation = self.sampling = 0;
    return self;
}
