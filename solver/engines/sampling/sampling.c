#include "solver/engines/sampling/sampling.h"

#include "solver/automata/product.h"
#include "solver/automata/shapes.h"
#include "solver/engines/guess.h"
#include "solver/operators/membership.h"

typedef struct {
    Engine engine;
    Guesser guesser;
    Word *words; // by the number of the variable; NULL until all is set up
    Random random;
    uint32_t round;
    Model model; // the last that has passed
} Sampling;

static bool passes(void *context, Model *model) {
    Sampling *self = context;
    const Goal *goal = self->engine.goal;
    Random truths = {self->round}; // the same while a model is shrunk
    for (uint32_t i = 0; i < goal->variables.count; i++) {
        const Term *variable = goal->variables.items[i];
        if (term_is_text(variable))
            model_set(model, variable->symbol,
                      encoding_decode(model->arena, self->words[i], variable->sort));
        else if (variable->sort == &sort_bool)
            model_set(model, variable->symbol, value_bool(random_below(&truths, 2)));
    }
    if (!solver_satisfies(self->engine.solver, model, &goal->formulas)) return false;
    self->model = *model;
    return true;
}

// By the id of a variable: the product of those of its memberships that are small enough.
static Map languages_of(Solver *solver, const Goal *goal) {
    Workspace *work = &solver->work;
    uint32_t limit = work->options.first_states;
    Map languages = {.arena = &work->branch};
    array_each (formula, &goal->formulas) {
        const Membership *membership = membership_of(&solver->encoder, *formula);
        if (!membership || !term_is_variable(membership->subject)) continue;
        const Automaton *before = map_get(&languages, membership->subject->id);
        const Automaton *added = membership_automaton(&solver->encoder, membership, true, limit);
        if (added && before) added = automaton_product(work, before, added, limit);
        if (added && added->states) map_put(&languages, membership->subject->id, added);
    }
    return languages;
}

static void set_up(Sampling *self) {
    Solver *solver = self->engine.solver;
    Workspace *work = &solver->work;
    const Goal *goal = self->engine.goal;
    arena_release(&work->branch, (ArenaMark){0});
    Map languages = languages_of(solver, goal);
    Word *words = arena_new(&work->branch, Word, goal->variables.count);
    self->guesser = (Guesser){solver, &goal->variables, .random = &self->random, .passes = passes,
                              .context = self};
    for (uint32_t i = 0; i < goal->variables.count; i++) {
        const Term *variable = goal->variables.items[i];
        if (!term_is_text(variable)) continue;
        bool sequence = variable->sort == &sort_sequence;
        const Automaton *language = map_get(&languages, variable->id);
        if (!language) language = automaton_format(work, sequence, 0);
        array_push(&work->branch, &self->guesser.words,
                   (GuessedWord){&words[i], sampler_new(work, language), -1, sequence, true});
    }
    uint32_t disequalities = 0;
    array_each (formula, &goal->formulas)
        disequalities += (*formula)->op == OP_NOT && is_word_equation((*formula)->args[0]);
    self->guesser.varies = disequalities > work->options.eager_disequalities;
    guesser_note_constants(&self->guesser, &goal->formulas);
    self->words = words;
}

static Outcome step(Engine *engine) {
    Sampling *self = (Sampling *)engine;
    if (!self->words) set_up(self);
    while (!self->model.arena && self->round < engine->solver->work.options.samples) {
        if (engine_should_pause(engine)) return (Outcome){.kind = OUTCOME_PAUSED};
        if (!guesser_try(&self->guesser, self->round)) self->round++;
    }
    return self->model.arena ? engine_accept(engine, &self->model) : engine_give_up(engine);
}

const EngineKind sampling_engine = {sizeof(Sampling), .step = step};
