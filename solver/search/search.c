// Boolean search. Z3 proposes assignments of the skeleton that fit the length abstraction. The
// literals that matter go to propagation, and each conflict comes back as a clause.
#include "solver/search/search.h"

#include "solver/arithmetic/axioms.h"
#include "solver/automata/from_regex.h"
#include "solver/search/membership.h"
#include "solver/search/propagation.h"

enum { MOST_DIGITS = 400, MOST_UNDECIDED = 8, LONGEST_DIRECT_WITNESS = 4096 };

Verdict problem_accept(Problem *self, const Model *model) {
    array_each (variable, &self->variables)
        model_set(self->model, (*variable)->symbol,
                  value_copy(self->model->arena, model_get(model, (*variable)->symbol)));
    return VERDICT_SAT;
}

static bool has_work(const Network *network) {
    return network->needs_arithmetic || network->set_aside ||
           (network->nodes.count && network->nodes.items[0]->kind != NODE_INPUT);
}

static Verdict propagate(Problem *problem, Propagation *self, Network *network) {
    *self = (Propagation){.solver = problem->solver,
                          .work = &problem->solver->work,
                          .network = network,
                          .formulas = &problem->formulas,
                          .variables = &problem->variables,
                          .arithmetic = self->arithmetic,
                          .random = {problem->solver->counters[COUNTER_GUESSES]}};
    self->conflict =
        conflict_new(network->arena, network->literals->list.count + network->nodes.count);
    if (!propagate_forward(self)) return VERDICT_UNSAT;
    if (has_work(network) && witness_guess(self, problem->guesses)) return VERDICT_SAT;
    return propagate_backward(self, 0);
}

// After unsat, `clause` negates the literals that conflict. After unknown, it negates them all.
static Verdict decide_conjunction(Problem *problem, Literals *literals, Smt **arithmetic,
                                  Terms *clause) {
    Solver *solver = problem->solver;
    Propagation propagation = {.arithmetic = arithmetic};
    Pins pins = {0};
    Verdict verdict = VERDICT_UNKNOWN;
    solver->counters[COUNTER_CONJUNCTIONS]++;
    for (bool again = true; again;) {
        Network network = network_build(literals, &pins);
        if (literals->clash) return VERDICT_UNKNOWN;
        verdict = propagate(problem, &propagation, &network);
        if (verdict == VERDICT_SAT) return problem_accept(problem, propagation.model);
        if (pins.count) verdict = VERDICT_UNKNOWN; // a pin is no consequence of the literals
        bool pinning = propagation.pin.call && !network.set_aside;
        bool widening = propagation.more_digits && solver->digits < MOST_DIGITS;
        if (pinning) array_push(&solver->work.branch, &pins, propagation.pin);
        if (widening) solver->digits *= 2;
        again = verdict == VERDICT_UNKNOWN && (pinning || widening);
    }
    for (uint32_t i = 0; i < literals->list.count; i++) {
        Literal literal = literals->list.items[i];
        if (verdict == VERDICT_UNKNOWN || conflict_take(propagation.conflict, i))
            array_push(&solver->work.branch, clause,
                       literal.truth ? make_not(&solver->plain, literal.formula) : literal.formula);
    }
    return verdict;
}

static Literals justify(Problem *problem, Smt *assignment) {
    Literals literals = literals_new(problem->solver, assignment);
    array_each (formula, &problem->formulas) literals_justify(&literals, *formula, true);
    return literals;
}

// If all formulas are memberships of one string variable, no automaton needs to be built whole.
static Verdict search_regex(Problem *problem) {
    Solver *solver = problem->solver;
    Regexes regexes = {0};
    array_each (formula, &problem->formulas) {
        const Membership *membership = membership_of(solver, *formula);
        if (!membership || !term_is_variable(membership->subject) ||
            membership->subject->sort != &sort_string)
            return VERDICT_UNKNOWN;
        array_push(&solver->work.branch, &regexes, membership->regex);
    }
    const Regex *all = regex_inter(solver->work.regexes, regexes.items, regexes.count);
    if (all != solver->work.regexes->none && all->shortest > LONGEST_DIRECT_WITNESS)
        return VERDICT_UNKNOWN;
    Word word;
    if (!regex_witness(&solver->work, all, &word)) return VERDICT_UNSAT;
    Model model = model_new(&solver->work.branch);
    model_set(&model, problem->variables.items[0]->symbol, value_string(word));
    return problem_accept(problem, &model);
}

static void learn(Problem *problem, const Terms *clause) {
    Solver *solver = problem->solver;
    ArenaMark mark = arena_mark(&solver->work.scratch);
    array_push(&solver->work.lasting, &problem->lemmas,
               make_or(&solver->plain, clause->items, clause->count));
    arena_release(&solver->work.scratch, mark);
}

static bool contradicts_formulas(Problem *problem, const Terms *clause) {
    Map asserted = {.arena = &problem->solver->work.branch};
    array_each (formula, &problem->formulas) map_add(&asserted, (*formula)->id);
    array_each (literal, clause)
        if (!map_find(&asserted, make_not(&problem->solver->plain, *literal)->id)) return false;
    return true;
}

void search_without_z3(void *problem) {
    Problem *self = problem;
    self->verdict = self->variables.count == 1 ? search_regex(self) : VERDICT_UNKNOWN;
    if (self->verdict != VERDICT_UNKNOWN) return;
    Literals literals = justify(self, NULL);
    Terms clause = {0};
    self->verdict = decide_conjunction(self, &literals, NULL, &clause);
    if (self->verdict != VERDICT_UNSAT || contradicts_formulas(self, &clause)) return;
    learn(self, &clause);
    self->verdict = VERDICT_UNKNOWN;
}

void search_with_z3(void *problem) {
    Problem *self = problem;
    Solver *solver = self->solver;
    Smt *skeleton = smt_open(solver), *arithmetic = NULL;
    if (!skeleton) return;
    array_each (formula, &self->formulas) smt_assert(skeleton, smt_translate(skeleton, *formula));
    array_each (lemma, &self->lemmas) smt_assert(skeleton, smt_translate(skeleton, *lemma));
    ArenaMark mark = arena_mark(&solver->work.branch);
    for (uint32_t axioms = 0, undecided = 0; undecided < MOST_UNDECIDED;
         arena_release(&solver->work.branch, mark)) {
        axioms_assert(skeleton, &axioms);
        Verdict verdict = smt_check(skeleton, NULL, 0);
        if (verdict == VERDICT_UNSAT && !undecided) self->verdict = verdict;
        if (verdict != VERDICT_SAT) return;
        Literals literals = justify(self, skeleton);
        Terms clause = {0};
        verdict = decide_conjunction(self, &literals, &arithmetic, &clause);
        if (verdict == VERDICT_SAT) self->verdict = verdict;
        if (verdict == VERDICT_SAT || literals.clash) return;
        learn(self, &clause);
        smt_assert(skeleton, smt_translate(skeleton, array_last(&self->lemmas)));
        undecided += verdict == VERDICT_UNKNOWN;
        self->lemmas.count -= verdict == VERDICT_UNKNOWN; // it only steers this attempt
    }
}
