// Disequality: the first state counts letters, and leaves for the second at a guessed one.
#include "solver/operators/preimages.h"

const Automaton *position_automaton(Workspace *work, bool sequence, uint32_t position_reg,
                                    uint32_t letter_reg) {
    uint32_t last = sequence ? LETTER_DAGGER : LETTER_MAX;
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t before = builder_fresh(&builder), after = builder_fresh(&builder);
    builder_edge(&builder, 0, last, before, cost_of(work, position_reg, 1, 0));
    builder_edge(&builder, 0, last, after, cost_of(work, letter_reg, 0, 1));
    builder_accept(&builder, cost_of(work, letter_reg, -1, 0));
    builder.source = after;
    builder_edge(&builder, 0, last, after, 0);
    builder_accept(&builder, 0);
    return builder_finish(&builder);
}
