// filter: between elements the transducer guesses whether the next one stays. It then copies the
// element while running the pattern's automaton, or drops it while running the complement's.
#include "solver/automata/determinise.h"
#include "solver/automata/reduce.h"
#include "solver/operators/preimages.h"

static void add_element(Builder *builder, uint32_t between, const Automaton *element,
                        Action action) {
    uint32_t offset = builder->keys.count;
    if (element->states) transducer_write(builder, between, (Word){0}, offset);
    for (uint32_t state = 0; state < element->states; state++) {
        builder->source = builder_fresh(builder);
        Edges edges = automaton_edges(element, state);
        array_each (edge, &edges) {
            if (edge->low == LETTER_END)
                builder_edge(builder, LETTER_DAGGER, LETTER_DAGGER, between, action);
            else
                builder_edge(builder, edge->low, edge->high, offset + edge->target, action);
        }
    }
}

const Transducer *filter_transducer(Workspace *work, const Automaton *kept) {
    const Automaton *dropped = automaton_merge(work, automaton_complement(work, kept, LETTER_MAX));
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t between = builder_fresh(&builder);
    builder_accept(&builder, 0);
    add_element(&builder, between, kept, action_copy(work, 0, 0));
    add_element(&builder, between, dropped, 0);
    return builder_finish(&builder);
}
