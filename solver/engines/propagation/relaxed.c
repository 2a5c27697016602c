#include "solver/engines/propagation/relaxed.h"

#include "analysis/encoding/encoding.h"
#include "analysis/term/walk.h"

enum { FIRST_COUNTING_ROLE = 4 }; // those before it are a disequality's

// The letters of the literals that the sides are concatenated from, as far as they are few.
static Ids letters_of(Arena *arena, const Term *equation, uint32_t most) {
    Ids letters = {0};
    for (uint32_t side = 0; side < 2; side++)
        for (uint32_t i = 0; is_concat(equation->args[side]) && i < equation->args[side]->count;
             i++) {
            const Term *piece = equation->args[side]->args[i];
            for (size_t k = 0;
                 piece->op == OP_STRING && k < piece->word.length && letters.count < most; k++) {
                array_push(arena, &letters, piece->word.letters[k]);
                ids_normalise(&letters);
            }
        }
    if (equation->args[0]->sort == &sort_sequence) array_push(arena, &letters, LETTER_DAGGER);
    return letters;
}

// One state. The first register counts all letters, and each of the others one of `letters`.
static const Automaton *counter(Workspace *work, Ids letters, Ids registers) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t state = builder_fresh(&builder), next = 0;
    Cost any = cost_of(work, registers.items[0], 1, 0);
    for (uint32_t i = 0; i < letters.count; i++) {
        uint32_t letter = letters.items[i];
        if (next < letter) builder_edge(&builder, next, letter - 1, state, any);
        builder_edge(&builder, letter, letter, state,
                     cost_add(work, any, cost_of(work, registers.items[i + 1], 1, 0)));
        next = letter + 1;
    }
    if (next <= LETTER_MAX) builder_edge(&builder, next, LETTER_MAX, state, any);
    builder_accept(&builder, 0);
    return builder_finish(&builder);
}

void relaxed_count_letters(Network *network, const Term *equation, Reason *reason) {
    Solver *solver = network->solver;
    Ids letters = letters_of(network->arena, equation, solver->work.options.counted_letters);
    Ids registers[2] = {0};
    for (uint32_t side = 0, role = FIRST_COUNTING_ROLE; side < 2; side++) {
        for (uint32_t i = 0; i <= letters.count; i++)
            array_push(network->arena, &registers[side],
                       encoder_register(&solver->encoder, equation, role++, NULL));
        network_give(network, network_node(network, equation->args[side]),
                     counter(&solver->work, letters, registers[side]), NULL, registers[side]);
    }
    const Term *const *values = solver->encoder.registers.items;
    for (uint32_t i = 0; i <= letters.count; i++)
        network_fact(network,
                     make_equal(&solver->plain, values[registers[0].items[i]],
                                values[registers[1].items[i]]),
                     reason);
}

bool relaxed_exchange(Propagation *self) {
    array_each (relaxed, &self->network->relaxed)
        for (int side = 0; side < 2 && relaxed->sides[0]; side++) {
            Constraint other = relaxed->sides[!side]->forward;
            other.reason = reason_union(&self->work->branch, other.reason, relaxed->reason);
            if (!propagation_constrain(self, relaxed->sides[side], other)) return false;
        }
    return true;
}

static void note_value(Propagation *self, Evaluator *evaluator, const Term *term) {
    if (term->sort == &sort_regex) {
        Terms variables = variables_of(evaluator->arena, &(Terms){&term, 1, 0});
        if (!variables.count) return;
        term = variables.items[0];
    }
    const Term *value = value_term(self->solver->store, evaluator_value(evaluator, term));
    if (value && !term_is_ground(term))
        array_push(evaluator->arena, &self->values, (Definition){term, value});
}

// The sides are the quickest way in. A variable leaves more freedom, and is at least a step.
static void note_sides(Propagation *self, Evaluator *evaluator, const Term *atom) {
    for (uint32_t i = atom->count; i-- > 0;) note_value(self, evaluator, atom->args[i]);
    Terms variables = variables_of(evaluator->arena, &(Terms){&atom, 1, 0});
    const Term *smallest = NULL;
    size_t least = SIZE_MAX;
    array_each (variable, &variables) {
        size_t size = value_size(evaluator_value(evaluator, *variable));
        if (term_is_text(*variable) && size < least) smallest = *variable, least = size;
    }
    if (smallest && smallest != atom->args[0] && smallest != atom->args[1])
        note_value(self, evaluator, smallest);
}

void relaxed_note_values(Propagation *self, const Model *model) {
    Evaluator evaluator = solver_evaluator(self->solver, &self->work->branch, model, false);
    for (int pass = 0; pass < 2; pass++) // atoms that are plainly broken go first
        array_each (relaxed, &self->network->relaxed) {
            const Term *term = relaxed->term;
            const MapValue *wanted = map_find(&self->network->literals->truths, term->id);
            if (self->values.count) return;
            if (wanted ? value_equal(evaluator_value(&evaluator, term), value_bool(wanted->number))
                       : pass == 0)
                continue;
            Step step = encoding_step(term);
            if (wanted && term->op != OP_STR_IN_RE)
                note_sides(self, &evaluator, term);
            else if (step.pattern && !term_is_ground(step.pattern))
                note_value(self, &evaluator, step.pattern);
            else if (step.replacement)
                note_value(self, &evaluator, step.replacement);
        }
}

Terms relaxed_fix(Solver *solver, const Terms *formulas, Definition fixed) {
    Workspace *work = &solver->work;
    Map images = {.arena = &work->scratch};
    Terms result = {0};
    map_put(&images, fixed.variable->id, fixed.value);
    array_each (formula, formulas)
        array_push(&work->lasting, &result,
                   term_substitute(solver->store, images.arena, *formula, &images));
    array_push(&work->lasting, &result,
               term_make(solver->store, OP_EQUAL, &sort_bool, TERMS(fixed.variable, fixed.value)));
    return result;
}
