// join: copies the letters of each element and drops its †. From there it either ends, or writes
// the separator and owes another element.
#include "solver/operators/preimages.h"

const Transducer *join_transducer(Workspace *work, Word separator) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder), inside = builder_fresh(&builder);
    uint32_t after = builder_fresh(&builder);
    builder_accept(&builder, 0);
    transducer_write(&builder, start, (Word){0}, inside);
    builder.source = inside;
    builder_edge(&builder, 0, LETTER_MAX, inside, action_copy(work, 0, 0));
    builder_edge(&builder, LETTER_DAGGER, LETTER_DAGGER, after, 0);
    builder.source = after;
    builder_accept(&builder, 0);
    transducer_write(&builder, after, separator, inside);
    return builder_finish(&builder);
}
