// Gives each term's node its operands and its operation, as the operator's rules describe them.
#include "solver/automata/shapes.h"
#include "solver/engines/propagation/network.h"
#include "solver/operators/transducer.h"

static void set_operation(WordNode *node, WordKind kind, WordNode *first, WordNode *second) {
    node->kind = kind;
    node->operands[0] = first;
    node->operands[1] = second;
}

static Preimage preimage_in(Network *self, const Term *term) {
    return preimage_of(&self->solver->encoder, term,
                       (Precision){self->accuracy->digits, &self->accuracy->constant_reads});
}

static void take_arithmetic(Network *self, const Preimage *preimage, Reason *reason) {
    array_each (reg, &preimage->registers)
        network_need(self, self->solver->encoder.registers.items[*reg]);
    self->needs_arithmetic |= preimage->registers.count > 0;
    array_each (fact, &preimage->facts) network_fact(self, *fact, reason);
    if (preimage->exact) array_push(self->arena, &self->numbers, preimage->exact);
}

void node_take_counter(Network *self, WordNode *node, const Preimage *preimage, Reason *reason) {
    take_arithmetic(self, preimage, reason);
    if (node) network_give(self, node, preimage->counter, reason, preimage->registers);
}

void measure_tie(Network *self, const Term *measure) {
    Preimage preimage = preimage_in(self, measure);
    const Term *subject = preimage.operands[0];
    if (preimage.kind == PREIMAGE_MEASURE)
        node_take_counter(self, subject ? network_node(self, subject) : NULL, &preimage, NULL);
    else
        network_relax(self, measure, preimage.why_not);
}

static void transduce(Network *self, WordNode *node, const Preimage *preimage) {
    take_arithmetic(self, preimage, NULL);
    node->transducer = preimage->transducer;
    node->registers = preimage->registers;
    set_operation(node, WORD_TRANSDUCER, network_node(self, preimage->operands[0]), NULL);
}

static void define_operation(Network *self, WordNode *node) {
    Preimage preimage = preimage_in(self, node->term);
    const Term *const *operands = preimage.operands;
    WordNode *first = NULL;
    switch (preimage.kind) {
    case PREIMAGE_NONE:
    case PREIMAGE_MEASURE: network_relax(self, node->term, preimage.why_not); break;
    case PREIMAGE_SOURCE:
        node_take_counter(self, node, &preimage, NULL);
        network_give(self, node, preimage.range, NULL, (Ids){0});
        break;
    case PREIMAGE_ALIAS:
        set_operation(node, WORD_ALIAS, network_node(self, operands[0]), NULL);
        break;
    case PREIMAGE_TRANSDUCER: transduce(self, node, &preimage); break;
    case PREIMAGE_MAP:
        node->image = preimage.forward;
        node->preimage = preimage.backward;
        set_operation(node, WORD_MAP, network_node(self, operands[0]), NULL);
        break;
    case PREIMAGE_CONCAT:
        first = network_node(self, operands[0]);
        set_operation(node, WORD_CONCAT, first, network_node(self, operands[1]));
        break;
    case PREIMAGE_FILL:
        first = network_new_node(self, NULL, node->sequence);
        set_operation(node, WORD_FILL, first, network_node(self, operands[1]));
        transduce(self, first, &preimage);
        break;
    }
}

static void define_call(Network *self, WordNode *node) {
    Workspace *work = &self->solver->work;
    WordNode *input = network_node(self, node->term->args[0]);
    node->transducer = defined_transducer(&self->solver->plain, node->term->symbol);
    array_each (pin, self->pins) {
        if (pin->call != node->term) continue;
        const Automaton *word = automaton_word(work, pin->input);
        network_give(self, input, word, NULL, (Ids){0});
        network_give(self, node, transducer_image(work, node->transducer, word, NO_LIMIT), NULL,
                     (Ids){0});
        return;
    }
    set_operation(node, WORD_TRANSDUCER, input, NULL);
    network_give(self, node, automaton_format(work, false, 0), NULL, (Ids){0}); // it may be partial
}

void node_define(Network *self, WordNode *node) {
    const Term *term = node->term;
    if (!term) return;
    if (term_is_variable(term)) {
        node->free = true;
    } else if (term_is_ground(term)) {
        if (!rewriter_word(&self->solver->plain, term, &node->word)) budget_stop(STOP_MEMORY);
        network_give(self, node, automaton_word(&self->solver->work, node->word), NULL, (Ids){0});
    } else if (term->op == OP_ITE) {
        bool truth = false;
        node->reason =
            reason_of(self->arena, literals_choose(self->literals, term->args[0], &truth));
        set_operation(node, WORD_ALIAS, network_node(self, term->args[truth ? 1 : 2]), NULL);
    } else if (node_is_call(node)) {
        define_call(self, node);
    } else {
        define_operation(self, node);
    }
}
