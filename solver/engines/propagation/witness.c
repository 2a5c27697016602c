// Models: the inputs' words are decoded, and the defined variables are computed forward.
#include "analysis/encoding/encoding.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"
#include "solver/engines/guess.h"
#include "solver/engines/propagation/relaxed.h"

static Value value_of(Evaluator *evaluator, const WordNode *node) {
    while (node->kind == WORD_ALIAS && node->term->op == OP_ITE) node = node->operands[0];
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
static bool witness_complete(Propagation *self, Model *model, Smt *arithmetic) {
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
        if (node_is_call(node) && node->kind != WORD_INPUT && !run_call(self, &evaluator, node))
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
static void note_broken_disequalities(Propagation *self, const Model *model) {
    Map *needed = &self->network->accuracy->disequalities;
    Evaluator evaluator = solver_evaluator(self->solver, &self->work->branch, model, false);
    uint32_t most = 2 * needed->count + 1;
    array_each (equation, &self->network->omitted_disequalities) {
        if (needed->count > most) return;
        if (!value_equal(evaluator_value(&evaluator, *equation), value_bool(false)))
            self->more_disequalities |= map_add(needed, (*equation)->id);
    }
}

Verdict witness_assemble(Propagation *self, Smt *arithmetic) {
    Model model = model_new(&self->work->branch);
    array_each (variable, self->variables)
        if (arithmetic && ((*variable)->sort == &sort_int || (*variable)->sort == &sort_bool))
            model_set(&model, (*variable)->symbol, smt_value(arithmetic, model.arena, *variable));
    if (witness_complete(self, &model, arithmetic)) return VERDICT_SAT;
    const Network *network = self->network;
    note_broken_disequalities(self, &model);
    self->failure = FAILURE_UNCONFIRMED;
    if (network->relaxed.count) {
        relaxed_note_values(self, &model);
        self->failure.reason = network->relaxed.items->why;
        self->failure.culprit = network->relaxed.items->term;
    } else if (self->more_digits) {
        self->failure.reason = "a number that is converted to or from a string has too many digits";
    }
    return VERDICT_UNKNOWN;
}

static bool passes(void *propagation, Model *model) {
    Propagation *self = propagation;
    budget_spend(&self->work->budget, self->network->nodes.count);
    return witness_complete(self, model, NULL);
}

static GuessedWord guessed_word(Propagation *self, WordNode *node, Smt *proposal) {
    GuessedWord input = {&node->word, sampler_new(self->work, node->constraint.automaton), -1,
                         node->sequence, node->free};
    const Term *length =
        proposal && node->free ? make_length(&self->solver->plain, node->term) : NULL;
    if (length && map_find(&proposal->translations, length->id))
        input.length = smt_value(proposal, &self->work->branch, length).integer.small;
    return input;
}

bool witness_guess(Propagation *self, uint32_t tries) {
    if (!self->work->options.guessing) return false;
    Guesser guesser = {self->solver,
                       self->variables,
                       .proposal = self->network->literals->assignment,
                       .varies = self->network->omitted_disequalities.count,
                       .random = &self->random,
                       .passes = passes,
                       .context = self};
    array_each (node, &self->network->nodes)
        if ((*node)->kind == WORD_INPUT)
            array_push(&self->work->branch, &guesser.words,
                       guessed_word(self, *node, guesser.proposal));
    guesser_note_constants(&guesser, self->formulas);
    for (uint32_t round = 0; round < tries; round++)
        if (guesser_try(&guesser, round)) return true;
    self->pin = (Pin){0};
    return false;
}
