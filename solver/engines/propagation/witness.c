// Models: the inputs' words are decoded, and the defined variables are computed forward.
#include "analysis/encoding/encoding.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"
#include "solver/engines/propagation/aside.h"

static Value value_of(Evaluator *evaluator, const WordNode *node) {
    while (node->kind == NODE_ALIAS && node->term->op == OP_ITE) node = node->operands[0];
    return node_is_call(node) ? value_string(node->word) : evaluator_value(evaluator, node->term);
}

// Gives a call its output if its input has only one. Else that input has to be pinned.
static bool run_call(Propagation *self, Evaluator *evaluator, WordNode *call) {
    Workspace *work = self->work;
    Value input = value_of(evaluator, call->operands[0]);
    if (input.kind != VALUE_STRING) return false;
    const Automaton *outputs = automaton_reduce(
        work, transducer_image(work, call->transducer, automaton_word(work, input.word), NO_LIMIT));
    if (!outputs->states) return false;
    call->word = automaton_shortest(work, outputs);
    bool single = automaton_size(outputs) == call->word.length + 1;
    for (uint32_t i = 0; i < automaton_size(outputs); i++)
        single &= outputs->edges[i].low == outputs->edges[i].high;
    if (!single && !self->pin.call) self->pin = (Pin){call->term, input.word};
    return true;
}

// What the search assumed of conditions and measures stands in for
// their values, since they may depend on the very variables that are being computed.
bool witness_complete(Propagation *self, Model *model, Smt *arithmetic) {
    const Network *network = self->network;
    Evaluator evaluator = solver_evaluator(self->solver, model->arena, model, false);
    array_each (literal, &network->literals->list) {
        if (term_is_variable(literal->formula))
            model_set(model, literal->formula->symbol, value_bool(literal->truth));
        evaluator_assume(&evaluator, literal->formula, value_bool(literal->truth));
    }
    if (arithmetic)
        array_each (measure, &network->measures)
            evaluator_assume(&evaluator, *measure, smt_value(arithmetic, model->arena, *measure));
    self->pin = (Pin){0};
    for (uint32_t i = network->nodes.count; i-- > 0;) {
        WordNode *node = network->nodes.items[i];
        if (node_is_call(node) && node->kind != NODE_INPUT && !run_call(self, &evaluator, node))
            return false;
        if (!node->term || !term_is_variable(node->term)) continue;
        Value value = node->free ? encoding_decode(model->arena, node->word, node->term->sort)
                                 : value_of(&evaluator, node->operands[0]);
        if (value.kind == VALUE_UNKNOWN) return false;
        model_set(model, node->term->symbol, value);
    }
    if (!solver_satisfies(self->solver, model, self->formulas)) return false;
    self->model = arena_copy(model->arena, model, sizeof *model);
    return true;
}

// At most doubles their number, since a few often mend the others.
static void note_broken_differences(Propagation *self, const Model *model) {
    Map *needed = &self->solver->differences;
    Evaluator evaluator = solver_evaluator(self->solver, &self->work->branch, model, false);
    uint32_t most = 2 * needed->count + 1;
    array_each (equation, &self->network->omitted_differences) {
        if (needed->count > most) return;
        if (!value_equal(evaluator_value(&evaluator, *equation), value_bool(false)))
            self->more_differences |= map_add(needed, (*equation)->id);
    }
}

Verdict witness_assemble(Propagation *self, Smt *arithmetic) {
    Model model = model_new(&self->work->branch);
    array_each (variable, self->variables)
        if (arithmetic && ((*variable)->sort == &sort_int || (*variable)->sort == &sort_bool))
            model_set(&model, (*variable)->symbol, smt_value(arithmetic, model.arena, *variable));
    if (witness_complete(self, &model, arithmetic)) return VERDICT_SAT;
    const Network *network = self->network;
    note_broken_differences(self, &model);
    if (network->asides.count) {
        aside_note_values(self, &model);
        return solver_give_up(self->solver, network->asides.items->why,
                              network->asides.items->term);
    }
    return solver_give_up(self->solver,
                          self->more_digits
                              ? "a number that is converted to or from a string has too many digits"
                              : "the model that was found could not be confirmed",
                          NULL);
}
