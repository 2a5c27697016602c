// str.rev reverses the automaton. For seq.rev, elements come last first, but the letters of each in
// their own order. Between elements, a state is then the `goal`: where the output's run stands
// after the next element. Within one, it also has the guessed state `from` before that element, and
// the `current` one.
#include "solver/automata/shapes.h"
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

typedef struct {
    uint32_t goal, from, current;
} Place;

static uint32_t state_of(Builder *builder, Interner *places, Place place) {
    return builder_state(builder, interner_add(places, &place, sizeof place));
}

static Place between(uint32_t goal) {
    return (Place){goal, NO_STATE, NO_STATE};
}

static void read_element(Builder *builder, Interner *places, const Automaton *outputs,
                         Place place) {
    Edges edges = automaton_edges(outputs, place.current);
    array_each (edge, &edges) {
        if (edge->low == LETTER_END) continue;
        bool has_dagger = edge->low <= LETTER_DAGGER && edge->high >= LETTER_DAGGER;
        if (has_dagger && edge->target == place.goal)
            builder_edge(builder, LETTER_DAGGER, LETTER_DAGGER,
                         state_of(builder, places, between(place.from)), edge->cost);
        if (edge->low != LETTER_DAGGER)
            builder_edge(builder, edge->low, has_dagger ? LETTER_MAX : edge->high,
                         state_of(builder, places, (Place){place.goal, place.from, edge->target}),
                         edge->cost);
    }
}

// The initial state, and those that a † leads to.
static Ids element_starts(Workspace *work, const Automaton *outputs) {
    Ids starts = {0};
    array_push(&work->scratch, &starts, 0);
    for (uint32_t i = 0; i < automaton_size(outputs); i++)
        if (outputs->edges[i].low <= LETTER_DAGGER && outputs->edges[i].high >= LETTER_DAGGER)
            array_push(&work->scratch, &starts, outputs->edges[i].target);
    ids_normalise(&starts);
    return starts;
}

const Automaton *reverse_elements(Workspace *work, const Automaton *outputs, uint32_t limit) {
    if (!outputs->states) return outputs;
    Builder builder = builder_start(work, limit);
    Interner places = {.arena = &work->scratch};
    Ids starts = element_starts(work, outputs);
    builder_fresh(&builder);
    // What the output's run does after its last †: silent edges, and then its end.
    array_each (start, &starts) {
        uint32_t state = state_of(&builder, &places, (Place){NO_STATE, *start, *start});
        builder_edge(&builder, LETTER_SILENT, LETTER_SILENT, state, 0);
    }
    for (uint64_t key; builder_next(&builder, &key);) {
        Place place = *(const Place *)interner_key(&places, key_low(key));
        if (place.from == NO_STATE) {
            if (place.goal == 0) builder_accept(&builder, 0);
            array_each (start, &starts)
                builder_edge(&builder, LETTER_SILENT, LETTER_SILENT,
                             state_of(&builder, &places, (Place){place.goal, *start, *start}), 0);
        } else if (place.goal != NO_STATE) {
            read_element(&builder, &places, outputs, place);
        } else {
            Edges edges = automaton_edges(outputs, place.current);
            array_each (edge, &edges) {
                if (edge->low < LETTER_END) continue;
                Place next = edge->low == LETTER_END ? between(place.from)
                                                     : (Place){NO_STATE, place.from, edge->target};
                builder_edge(&builder, LETTER_SILENT, LETTER_SILENT,
                             state_of(&builder, &places, next), edge->cost);
            }
        }
    }
    return builder_finish(&builder);
}

static const Automaton *reverse_letters(Workspace *work, const Automaton *outputs, uint32_t limit) {
    (void)limit;
    return automaton_reverse(work, outputs);
}

static void reverse_preimage(Preimage *self) {
    self->kind = PREIMAGE_MAP;
    self->operands[0] = self->step.subject;
    self->forward = self->backward =
        self->term->sort == &sort_sequence ? reverse_elements : reverse_letters;
}

static const Term *rewrite_reverse(Rewriter *self, const Term *term) {
    (void)self;
    return term->args[0]->op == term->op ? term->args[0]->args[0] : NULL;
}

static const Term *reversed_letters(Rewriter *self, const Term *sequence, const Term *letters) {
    return make_equal(self, letters, make_letter_count(self, sequence->args[0]));
}

static const Term *reversed_letter(Letters *letters, const Term *word, const Term *position) {
    Rewriter *plain = letters->plain;
    const Term *after = make_add(plain, TERMS(position, make_number(plain, 1)));
    return letters->at(letters, word->args[0],
                       make_subtract(plain, make_length(plain, word), after));
}

const OperatorRules reverse_rules = {
    .rewrite = rewrite_reverse,
    .keeps_length = true,
    .letters_axiom = reversed_letters,
    .preimage = reverse_preimage,
    .letter = reversed_letter,
};
