// to_code and from_code: one branch reads a single letter into the register. The other reads none,
// or more than one, and sets it to -1.
#include "solver/operators/preimages.h"

const Automaton *code_automaton(Workspace *work, uint32_t reg) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder), single = builder_fresh(&builder);
    uint32_t first = builder_fresh(&builder), more = builder_fresh(&builder);
    builder.source = start;
    builder_accept(&builder, cost_of(work, reg, -1, 0));
    builder_edge(&builder, 0, LETTER_MAX, single, cost_of(work, reg, 0, 1));
    builder_edge(&builder, 0, LETTER_MAX, first, 0);
    builder_link(&builder, first, (Edge){0, LETTER_MAX, more, 0});
    builder.source = single;
    builder_accept(&builder, 0);
    builder.source = more;
    builder_edge(&builder, 0, LETTER_MAX, more, 0);
    builder_accept(&builder, cost_of(work, reg, -1, 0));
    return builder_finish(&builder);
}
