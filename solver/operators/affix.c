// Concatenation with constants, and unit, whose suffix is †: write the prefix, copy, write the
// suffix.
#include "solver/operators/preimages.h"

const Transducer *affix_transducer(Workspace *work, Word prefix, Word suffix) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder), copying = builder_fresh(&builder);
    builder.source = builder_fresh(&builder);
    builder_accept(&builder, 0);
    transducer_write(&builder, start, prefix, copying);
    builder_link(&builder, copying, (Edge){0, LETTER_DAGGER, copying, action_copy(work, 0, 0)});
    transducer_write(&builder, copying, suffix, builder.source);
    return builder_finish(&builder);
}
