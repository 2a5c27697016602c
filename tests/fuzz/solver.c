// The bytes choose the options, a model, and a formula that it makes true. It is a crash if any
// step loses that model; and inside the fragment, if propagation gives up.
#include <stdlib.h>

#include "tests/fuzz/fuzz.h"
#include "tests/support/planted_try.h"

enum { HEADER = 3 }; // the mode, and the seed of the options

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    if (count < HEADER) return 0;
    PlantedMode mode = bytes[0] & 1 ? PLANTED_SCRAMBLED : bytes[0] / 2 % PLANTED_MODES;
    Arena arena = {0};
    SolveResult result;
    Choices choices = {bytes[1] << 8 | bytes[2], bytes + HEADER, count - HEADER};
    if (!planted_try(choices, mode, &arena, &result)) abort();
    arena_free(&arena);
    return 0;
}
