// The solver's option table on the command line: --set, --scramble and --list-options.
#pragma once

#include "analysis/base/buffer.h"
#include "solver/support/options.h"

typedef struct {
    Tuning values;
    Tuning is_set; // by --set, which wins over --scramble in any order
} TuningChoice;

// Reads NAME=VALUE. After false, `problem` says what is wrong.
bool tuning_choose(TuningChoice *self, const char *assignment, Buffer *problem);
bool tuning_scramble(TuningChoice *self, const char *seed); // false if that is no whole number
void tuning_print(Tuning values);
