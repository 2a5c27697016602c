// Models: the inputs' words are decoded, and the defined variables are computed forward.
#include "analysis/encoding/encoding.h"
#include "analysis/term/walk.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"
#include "solver/search/aside.h"

enum { SMALL_INTEGERS = 5, LONGEST_DETOUR = 10, LONGEST_GUESS = 1 << 14 };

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

// The model has the integers. What the search assumed of conditions and measures stands in for
// their values, since they may depend on the very variables that are being computed.
static bool complete(Propagation *self, Model *model, Smt *arithmetic) {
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

Verdict witness_assemble(Propagation *self, Smt *arithmetic) {
    Model model = model_new(&self->work->branch);
    array_each (variable, self->variables)
        if (arithmetic && ((*variable)->sort == &sort_int || (*variable)->sort == &sort_bool))
            model_set(&model, (*variable)->symbol, smt_value(arithmetic, model.arena, *variable));
    if (complete(self, &model, arithmetic)) return VERDICT_SAT;
    const Network *network = self->network;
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

// The constants of the formulas: guesses near them are the likeliest to matter.
typedef struct {
    Array(Word) phrases;
    Array(Integer) numbers;
} Hints;

static Hints hints_of(Arena *arena, const Terms *formulas) {
    Hints hints = {0};
    Map seen = {.arena = arena};
    array_each (formula, formulas) {
        TermWalk walk = term_walk(arena, *formula, &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id)) {
            if (term->op == OP_INTEGER) array_push(arena, &hints.numbers, term->integer);
            if (term->op == OP_STRING && term->word.length)
                array_push(arena, &hints.phrases, term->word);
        }
    }
    return hints;
}

static Integer guess_integer(Propagation *self, const Hints *hints) {
    if (!hints->numbers.count || random_below(&self->random, 4))
        return integer_of(
            random_below(&self->random, 1 + random_below(&self->random, SMALL_INTEGERS)));
    return integer_add(&self->work->branch,
                       hints->numbers.items[random_below(&self->random, hints->numbers.count)],
                       integer_of((int64_t)random_below(&self->random, 3) - 1));
}

typedef struct {
    WordNode *node;
    Sampler sampler;
    int64_t length; // that the length abstraction proposes, or -1
} Input;

static Input input_of(Propagation *self, WordNode *node) {
    Smt *proposal = self->network->literals->assignment;
    Input input = {node, sampler_new(self->work, node->constraint.automaton), -1};
    const Term *length =
        proposal && node->free ? make_length(&self->solver->plain, node->term) : NULL;
    if (length && map_find(&proposal->translations, length->id))
        input.length = smt_value(proposal, &self->work->branch, length).integer.small;
    return input;
}

// Every other round follows the abstraction's integers and lengths, if there is one.
static bool guess_once(Propagation *self, const Input *inputs, uint32_t count, const Hints *hints,
                       uint32_t round) {
    Arena *arena = &self->work->branch;
    Smt *proposal = round % 2 ? self->network->literals->assignment : NULL;
    Model model = model_new(arena);
    uint32_t reach = 1 + (round < LONGEST_DETOUR ? round : LONGEST_DETOUR + round / 16);
    Phrases liked = {hints->phrases.items, round % 5 > 1 ? hints->phrases.count : 0};
    for (const Input *input = inputs; input < inputs + count; input++) {
        WordNode *node = input->node;
        node->word = proposal && input->length >= 0 && input->length <= LONGEST_GUESS
                         ? sampler_word_of_length(&input->sampler, arena, &self->random,
                                                  (uint32_t)input->length, node->sequence, liked)
                         : sampler_word(&input->sampler, arena, &self->random,
                                        random_below(&self->random, 2 * reach - 1), liked);
        budget_spend(&self->work->budget, 1 + node->word.length);
    }
    array_each (variable, self->variables)
        if ((*variable)->sort == &sort_int && round)
            model_set(&model, (*variable)->symbol,
                      proposal ? smt_value(proposal, arena, *variable)
                               : value_int(guess_integer(self, hints)));
    self->solver->counters[COUNTER_GUESSES]++;
    budget_spend(&self->work->budget, self->network->nodes.count);
    return complete(self, &model, NULL);
}

bool witness_guess(Propagation *self, uint32_t tries) {
    if (self->solver->options.engines != ENGINES_ALL) return false;
    Arena *arena = &self->work->branch;
    Array(Input) inputs = {0};
    array_each (node, &self->network->nodes)
        if ((*node)->kind == NODE_INPUT) array_push(arena, &inputs, input_of(self, *node));
    Hints hints = hints_of(arena, self->formulas);
    ArenaMark mark = arena_mark(arena);
    for (uint32_t round = 0; round < tries; round++, arena_release(arena, mark))
        if (guess_once(self, inputs.items, inputs.count, &hints, round)) return true;
    self->pin = (Pin){0};
    return false;
}
