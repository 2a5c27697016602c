// The bytes choose a model and a formula that it makes true, so unsat is a crash; and inside the
// fragment, so is giving up for any reason but time or memory.
#include <stdio.h>
#include <stdlib.h>

#include "tests/fuzz/fuzz.h"
#include "tests/support/planted_try.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    static const struct {
        Engines engines;
        bool strict_bounds, outside;
    } modes[] = {
        {ENGINES_PROCEDURE, false, false}, {ENGINES_PROCEDURE, true, false},
        {ENGINES_ALL, false, true},        {ENGINES_ALL, true, true},
        {ENGINES_POSITIONS, false, true},
    };
    if (!count) return 0;
    size_t mode = bytes[0] % COUNT_OF(modes);
    SolveOptions options = {.seconds = 0.2,
                            .memory_bytes = 1 << 30,
                            .engines = modes[mode].engines,
                            .strict_bounds = modes[mode].strict_bounds};
    long decided = 0;
    if (planted_try((Choices){.bytes = bytes + 1, .count = count - 1}, options, modes[mode].outside,
                    &decided))
        return 0;
    fflush(stdout);
    abort();
}
