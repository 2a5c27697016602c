#include "solver/engines/derivatives/derivatives.h"

#include "solver/automata/from_regex.h"
#include "solver/operators/membership.h"

static bool applies(Solver *solver, const Goal *goal) {
    (void)solver;
    return goal->variables.count == 1 && goal->variables.items[0]->sort == &sort_string;
}

// The workspace keeps the derivatives, so a search that was interrupted is quickly where it was.
static Outcome step(Engine *self) {
    Workspace *work = &self->solver->work;
    const Goal *goal = self->goal;
    Regexes regexes = {0};
    array_each (formula, &goal->formulas) {
        const Membership *membership = membership_of(&self->solver->encoder, *formula);
        if (!membership || !term_is_variable(membership->subject)) return engine_give_up(self);
        array_push(&work->branch, &regexes, membership->regex);
    }
    const Regex *all = regex_inter(work->regexes, regexes.items, regexes.count);
    if (all != work->regexes->none && all->shortest > work->options.direct_witness + goal->size)
        return engine_give_up(self);
    Word word;
    if (!regex_witness(work, all, &word)) return (Outcome){.kind = OUTCOME_UNSAT};
    Model model = model_new(&work->branch);
    model_set(&model, goal->variables.items[0]->symbol, value_string(word));
    return engine_accept(self, &model);
}

const EngineKind derivatives_engine = {sizeof(Engine), .applies = applies, .step = step};
