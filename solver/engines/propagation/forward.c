// Forward approximation: the image of each node's operands, without registers and as if they were
// independent. It refutes early, and prunes what the backward search adds to the node.
#include "solver/automata/cuts.h"
#include "solver/automata/product.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"
#include "solver/engines/propagation/relaxed.h"

static const Automaton *anything(Workspace *work, const WordNode *node) {
    if (node->term) return automaton_format(work, node->sequence, 0);
    Builder builder = builder_start(work, NO_LIMIT);
    builder_edge(&builder, 0, LETTER_HOLE, builder_fresh(&builder), 0);
    builder_accept(&builder, 0);
    return builder_finish(&builder);
}

static const Automaton *image_of(Workspace *work, const WordNode *node) {
    const Automaton *first = node->operands[0] ? node->operands[0]->forward.automaton : NULL;
    uint32_t limit = work->options.intermediate_states;
    switch (node->kind) {
    case WORD_TRANSDUCER: return transducer_image(work, node->transducer, first, limit);
    case WORD_MAP: return node->image(work, first, limit);
    case WORD_CONCAT: return automaton_concat(work, first, node->operands[1]->forward.automaton);
    case WORD_FILL: return fill_image(work, first, node->operands[1]->forward.automaton);
    case WORD_INPUT:
    case WORD_ALIAS: break;
    }
    return first;
}

static const Automaton *made_small(Workspace *work, const Automaton *automaton) {
    if (!automaton) return NULL;
    if (automaton->states <= work->options.reduced_states)
        automaton = automaton_reduce(work, automaton);
    if (automaton->states <= work->options.image_states) return automaton;
    return automaton_reduce(work, automaton_widen(work, automaton, work->options.widened_states));
}

static Constraint approximate(Workspace *work, const WordNode *node) {
    const Automaton *image = image_of(work, node);
    if (!image) return (Constraint){.automaton = anything(work, node)};
    Constraint result = {
        node->kind == WORD_ALIAS ? image : made_small(work, image), node->reason, {0}};
    for (int i = 0; i < 2 && node->operands[i]; i++)
        result.reason =
            reason_union(&work->branch, result.reason, node->operands[i]->forward.reason);
    return result;
}

static Constraint narrow(Workspace *work, Constraint forward, Constraint by) {
    if (!by.automaton || (by.registers.count && !by.reason))
        return forward; // a measure accepts all
    const Automaton *both =
        made_small(work, automaton_product(work, forward.automaton,
                                           automaton_without_costs(work, by.automaton),
                                           work->options.intermediate_states));
    return both ? (Constraint){both, reason_union(&work->branch, forward.reason, by.reason), {0}}
                : forward;
}

static bool set_forward(Propagation *self, WordNode *node, Constraint forward) {
    propagation_replace(self, &node->forward, forward);
    return forward.automaton->states || propagation_fail(self, forward.reason);
}

static bool start_node(Propagation *self, WordNode *node) {
    Constraint forward = approximate(self->work, node);
    if (!set_forward(self, node, forward)) return false;
    if (node->kind == WORD_INPUT) node->constraint = forward;
    array_each (given, &node->given) {
        if (!propagation_constrain(self, node, *given)) return false;
        if (node->users || self->network->relaxed.count)
            forward = narrow(self->work, forward, *given);
    }
    return set_forward(self, node, forward);
}

// Gives the inputs, or the other nodes, their forward approximations and their given constraints.
static bool propagate_forward(Propagation *self, bool inputs) {
    for (uint32_t i = self->network->nodes.count; i-- > 0;) {
        WordNode *node = self->network->nodes.items[i];
        if ((node->kind == WORD_INPUT) == inputs && !start_node(self, node)) return false;
    }
    return true;
}

static bool is_trivial(const Network *network) {
    return !network->needs_arithmetic && !network->relaxed.count && !network->omits_language &&
           !network->omitted_disequalities.count &&
           (!network->nodes.count || network->nodes.items[0]->kind == WORD_INPUT);
}

Verdict propagation_start(Propagation *self) {
    const Network *network = self->network;
    const Tuning *options = &self->work->options;
    // The images refute cheaply, unless there are so many that a guess costs less.
    bool guesses_first =
        network->nodes.count > options->guesses_first_nodes && !network->relaxed.count;
    if (!propagate_forward(self, true)) return VERDICT_UNSAT;
    if (guesses_first && witness_guess(self, options->guesses)) return VERDICT_SAT;
    if (!propagate_forward(self, false) || !relaxed_exchange(self)) return VERDICT_UNSAT;
    if (!guesses_first && !is_trivial(network) && witness_guess(self, options->guesses))
        return VERDICT_SAT;
    return VERDICT_UNKNOWN;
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
