// seq.filter: between elements the transducer guesses whether the next one stays. It then copies
// the element while running the pattern's automaton, or drops it while running the complement's.
#include "solver/automata/determinise.h"
#include "solver/automata/reduce.h"
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

static const Term *rewrite_filter(Rewriter *self, const Term *term) {
    const Term *sequence = term->args[0], *pattern = term->args[1];
    if (sequence->op == OP_SEQ_FILTER && sequence->args[1] == pattern) return sequence;
    if (sequence->op != OP_SEQ_CONCAT || rewriter_is_wide(self, sequence)) return NULL;
    Terms pieces = pieces_of(self, sequence);
    array_each (piece, &pieces)
        *piece = make_plain(self, OP_SEQ_FILTER, &sort_sequence, TERMS(*piece, pattern));
    return make_concat(self, &sort_sequence, pieces.items, pieces.count);
}

static Interval filter_interval(Rewriter *self, const Term *term) {
    return (Interval){0, longest_length(self, term->args[0])};
}

static const Term *filter_axiom(Rewriter *self, const Term *term) {
    return make_at_most(self, make_length(self, term), make_length(self, term->args[0]));
}

static const Term *filter_letters(Rewriter *self, const Term *term, const Term *letters) {
    return make_at_most(self, letters, make_letter_count(self, term->args[0]));
}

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

static const Transducer *build_filter(const Preimage *self, const void *unused) {
    (void)unused;
    return filter_transducer(self->work, preimage_pattern(self));
}

static void filter_preimage(Preimage *self) {
    preimage_transduce(self, 0, build_filter, NULL);
}

const OperatorRules filter_rules = {
    .rewrite = rewrite_filter,
    .interval = filter_interval,
    .axiom = filter_axiom,
    .letters_axiom = filter_letters,
    .preimage = filter_preimage,
};
