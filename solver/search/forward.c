// Forward approximation: the image of each node's operands, without registers and as if they were
// independent. It refutes early, and prunes what the backward search adds to the node.
#include "solver/automata/product.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"
#include "solver/preimage/cuts.h"
#include "solver/preimage/preimages.h"
#include "solver/search/propagation.h"

enum { LARGEST_APPROXIMATION = 150, LARGEST_INTERMEDIATE = 8 * LARGEST_APPROXIMATION };

static const Automaton *anything(Workspace *work, const WordNode *node) {
    if (node->term) return automaton_format(work, node->sequence, 0);
    Builder builder = builder_start(work, NO_LIMIT);
    builder_edge(&builder, 0, LETTER_HOLE, builder_fresh(&builder), 0);
    builder_accept(&builder, 0);
    return builder_finish(&builder);
}

static const Automaton *image_of(Workspace *work, const WordNode *node) {
    if (node->kind == NODE_INPUT) return NULL;
    const Automaton *first = node->operands[0]->forward.automaton;
    switch (node->kind) {
    case NODE_TRANSDUCER:
        return transducer_image(work, node->transducer, first, LARGEST_INTERMEDIATE);
    case NODE_REVERSE:
        return node->sequence ? reverse_elements(work, first, LARGEST_INTERMEDIATE)
                              : automaton_reverse(work, first);
    case NODE_CONCAT: return automaton_concat(work, first, node->operands[1]->forward.automaton);
    case NODE_FILL: return fill_image(work, first, node->operands[1]->forward.automaton);
    default: return first;
    }
}

static const Automaton *if_small(Workspace *work, const Automaton *automaton) {
    if (!automaton || automaton->states > LARGEST_INTERMEDIATE) return NULL;
    automaton = automaton_reduce(work, automaton);
    return automaton->states <= LARGEST_APPROXIMATION ? automaton : NULL;
}

static bool approximate(Propagation *self, WordNode *node) {
    Workspace *work = self->work;
    Arena *arena = &work->branch;
    const Automaton *image = image_of(work, node);
    if (node->kind != NODE_ALIAS) image = if_small(work, image);
    node->forward = (Constraint){.automaton = image ? image : anything(work, node)};
    if (image) node->forward.reason = node->reason;
    for (int i = 0; image && i < 2 && node->operands[i]; i++)
        node->forward.reason =
            reason_union(arena, node->forward.reason, node->operands[i]->forward.reason);
    if (!node->forward.automaton->states) return propagation_fail(self, node->forward.reason);
    if (node->kind == NODE_INPUT) node->constraint = node->forward;

    Constraint narrowed = node->forward;
    array_each (given, &node->given) {
        if (!propagation_constrain(self, node, *given)) return false;
        if (!node->users || (given->registers.count && !given->reason)) continue; // accepts all
        const Automaton *both =
            if_small(work, automaton_product(work, narrowed.automaton,
                                             automaton_without_costs(work, given->automaton),
                                             LARGEST_INTERMEDIATE));
        if (both)
            narrowed = (Constraint){both, reason_union(arena, narrowed.reason, given->reason), {0}};
    }
    node->forward = narrowed;
    return narrowed.automaton->states || propagation_fail(self, narrowed.reason);
}

bool propagate_forward(Propagation *self) {
    for (uint32_t i = self->network->nodes.count; i-- > 0;)
        if (!approximate(self, self->network->nodes.items[i])) return false;
    return true;
}
