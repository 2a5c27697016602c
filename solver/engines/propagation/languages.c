// Gives the subject of a membership its automata: one for each operand of an intersection.
#include "solver/engines/propagation/network.h"
#include "solver/operators/membership.h"

void language_give(Network *self, Literal literal, Reason *reason) {
    Encoder *encoder = &self->solver->encoder;
    const Membership *membership = membership_of(encoder, literal.formula);
    WordNode *node = network_node(self, membership->subject);
    if (node->sequence) {
        network_give(self, node, membership_automaton(encoder, membership, literal.truth, NO_LIMIT),
                     reason, (Ids){0});
        return;
    }
    const Regex *regex = membership_regex(encoder, membership, literal.truth);
    const Term *owner = literal.truth ? literal.formula : make_not(encoder->plain, literal.formula);
    bool several = regex->kind == REGEX_INTER;
    for (uint32_t i = 0, role = 0; i < (several ? regex->count : 1); i++) {
        Preimage part = preimage_of_regex(encoder, owner, &role, several ? regex->args[i] : regex,
                                          self->accuracy->states);
        if (part.kind == PREIMAGE_NONE)
            self->omits_language = true;
        else
            node_take_counter(self, node, &part, reason);
    }
}
