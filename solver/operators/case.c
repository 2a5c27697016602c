// to_lower and to_upper: one state, which shifts the ASCII letters of one case.
#include "solver/operators/preimages.h"

const Transducer *case_transducer(Workspace *work, bool to_upper) {
    uint32_t first = to_upper ? 'a' : 'A', last = to_upper ? 'z' : 'Z';
    int32_t shift = to_upper ? 'A' - 'a' : 'a' - 'A';
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t state = builder_fresh(&builder);
    builder_edge(&builder, 0, first - 1, state, action_copy(work, 0, 0));
    builder_edge(&builder, first, last, state, action_copy(work, shift, 0));
    builder_edge(&builder, last + 1, LETTER_MAX, state, action_copy(work, 0, 0));
    builder_accept(&builder, 0);
    return builder_finish(&builder);
}
