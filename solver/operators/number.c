// to_int and from_int: after any leading zeros, the automaton guesses how many digits are left.
// That is its state, and gives each digit its register.
#include "solver/operators/preimages.h"

static void add_no_number(Builder *builder, uint32_t start, Cost cost) {
    uint32_t digits = builder_fresh(builder), broken = builder_fresh(builder);
    builder->source = start;
    builder_accept(builder, cost);
    builder_edge(builder, LETTER_SILENT, LETTER_SILENT, digits, 0);
    builder->source = digits;
    builder_edge(builder, '0', '9', digits, 0);
    builder_edge(builder, 0, '0' - 1, broken, 0);
    builder_edge(builder, '9' + 1, LETTER_MAX, broken, 0);
    builder->source = broken;
    builder_edge(builder, 0, LETTER_MAX, broken, 0);
    builder_accept(builder, cost);
}

static void add_too_long(Builder *builder, uint32_t zeros, uint32_t digits, Cost cost) {
    builder->source = zeros;
    for (uint32_t i = 0; i <= digits; i++) {
        uint32_t next = builder_fresh(builder);
        builder_edge(builder, i ? '0' : '1', '9', next, 0);
        builder->source = next;
    }
    builder_edge(builder, '0', '9', builder->source, 0);
    builder_accept(builder, cost);
}

const Automaton *number_automaton(Workspace *work, uint32_t digits, uint32_t first_reg) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder), zeros = builder_fresh(&builder);
    builder_edge(&builder, LETTER_SILENT, LETTER_SILENT, zeros, 0);
    builder_link(&builder, zeros, (Edge){'0', '0', zeros, 0});
    builder.source = builder_fresh(&builder);
    builder_accept(&builder, 0);
    for (uint32_t place = 0; place < digits; place++) {
        uint32_t rest = builder.source;
        Cost cost = cost_of(work, first_reg + place, -'0', 1);
        builder_link(&builder, zeros, (Edge){place ? '1' : '0', '9', rest, cost});
        builder.source = builder_fresh(&builder);
        builder_edge(&builder, '0', '9', rest, cost);
    }
    add_too_long(&builder, zeros, digits, cost_of(work, first_reg + digits, 1, 0));
    add_no_number(&builder, start, cost_of(work, first_reg, -1, 0));
    return builder_finish(&builder);
}
