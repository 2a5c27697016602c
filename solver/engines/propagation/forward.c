// Forward approximation: the image of each node's operands, without registers and as if they were
// independent. It refutes early, and prunes what the backward search adds to the node.
#include "solver/automata/cuts.h"
#include "solver/automata/product.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"
#include "solver/engines/propagation/propagation.h"
#include "solver/operators/preimages.h"

enum {
    LARGEST_APPROXIMATION = 120,
    LARGEST_WIDENED = 40,
    LARGEST_REDUCED = 600,
    LARGEST_INTERMEDIATE = 6000
};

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

static const Automaton *made_small(Workspace *work, const Automaton *automaton) {
    if (!automaton) return NULL;
    if (automaton->states <= LARGEST_REDUCED) automaton = automaton_reduce(work, automaton);
    if (automaton->states <= LARGEST_APPROXIMATION) return automaton;
    return automaton_reduce(work, automaton_widen(work, automaton, LARGEST_WIDENED));
}

static Constraint approximate(Workspace *work, const WordNode *node) {
    const Automaton *image = image_of(work, node);
    if (!image) return (Constraint){.automaton = anything(work, node)};
    Constraint result = {
        node->kind == NODE_ALIAS ? image : made_small(work, image), node->reason, {0}};
    for (int i = 0; i < 2 && node->operands[i]; i++)
        result.reason =
            reason_union(&work->branch, result.reason, node->operands[i]->forward.reason);
    return result;
}

static Constraint narrow(Workspace *work, Constraint forward, Constraint by) {
    if (!by.automaton || (by.registers.count && !by.reason))
        return forward; // a measure accepts all
    const Automaton *both = made_small(
        work, automaton_product(work, forward.automaton,
                                automaton_without_costs(work, by.automaton), LARGEST_INTERMEDIATE));
    return both ? (Constraint){both, reason_union(&work->branch, forward.reason, by.reason), {0}}
                : forward;
}

static bool set_forward(Propagation *self, WordNode *node, Constraint forward) {
    node->forward = forward;
    return forward.automaton->states || propagation_fail(self, forward.reason);
}

static bool start_node(Propagation *self, WordNode *node) {
    Constraint forward = approximate(self->work, node);
    if (!set_forward(self, node, forward)) return false;
    if (node->kind == NODE_INPUT) node->constraint = forward;
    array_each (given, &node->given) {
        if (!propagation_constrain(self, node, *given)) return false;
        if (node->users || self->network->asides.count)
            forward = narrow(self->work, forward, *given);
    }
    return set_forward(self, node, forward);
}

bool propagate_forward(Propagation *self, bool inputs) {
    for (uint32_t i = self->network->nodes.count; i-- > 0;) {
        WordNode *node = self->network->nodes.items[i];
        if ((node->kind == NODE_INPUT) == inputs && !start_node(self, node)) return false;
    }
    return true;
}

bool propagate_forward_again(Propagation *self, uint32_t position) {
    for (uint32_t i = self->network->nodes.count; i-- > position;) {
        WordNode *node = self->network->nodes.items[i];
        if (!set_forward(self, node,
                         narrow(self->work, approximate(self->work, node), node->constraint)))
            return false;
    }
    return true;
}
