// Boolean search. Z3 proposes assignments of the skeleton that fit the length abstraction. The
// literals that matter go to propagation, and each conflict comes back as a clause.
#include "solver/engines/propagation/search.h"

#include "solver/automata/from_regex.h"
#include "solver/engines/propagation/aside.h"
#include "solver/operators/axioms.h"
#include "solver/operators/membership.h"

enum {
    MOST_DIGITS = 400,
    LANGUAGE_GROWTH = 8,
    MOST_UNDECIDED = 8,
    MOST_VALUES = 200,
    MANY_NODES = 500,
    MOST_FIXED = 12,
    MOST_NESTED_CASES = 2,
    LONGEST_DIRECT_WITNESS = 4096
};

static bool has_work(const Network *network) {
    return network->needs_arithmetic || network->asides.count || network->omits_language ||
           network->omitted_differences.count ||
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
    // The images refute cheaply, unless there are so many that a guess costs less.
    bool guesses_first = network->nodes.count > MANY_NODES && !network->asides.count;
    if (!propagate_forward(self, true)) return VERDICT_UNSAT;
    if (guesses_first && witness_guess(self, problem->guesses)) return VERDICT_SAT;
    if (!propagate_forward(self, false) || !aside_exchange(self)) return VERDICT_UNSAT;
    if (!guesses_first && has_work(network) && witness_guess(self, problem->guesses))
        return VERDICT_SAT;
    return propagate_backward(self, 0);
}

typedef struct {
    Terms clause;       // negates the literals that conflict; after unknown, all of them
    Definitions values; // as in Propagation
} Lesson;

static Verdict decide_conjunction(Problem *problem, Literals *literals, Smt **arithmetic,
                                  Lesson *lesson) {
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
        bool pinning = propagation.pin.call && !network.asides.count && !network.omits_language &&
                       !propagation.more_differences;
        bool widening = propagation.more_digits && solver->digits < MOST_DIGITS;
        if (pinning) array_push(&solver->work.branch, &pins, propagation.pin);
        if (widening) solver->digits *= 2;
        bool growing = arithmetic && verdict == VERDICT_UNKNOWN && network.omits_language &&
                       solver->language_states < NO_LIMIT / LANGUAGE_GROWTH;
        if (growing) solver->language_states *= LANGUAGE_GROWTH;
        again = verdict == VERDICT_UNKNOWN &&
                (pinning || widening || growing || propagation.more_differences);
    }
    lesson->values = propagation.values;
    for (uint32_t i = 0; i < literals->list.count; i++) {
        Literal literal = literals->list.items[i];
        if (verdict == VERDICT_UNKNOWN || conflict_take(propagation.conflict, i))
            array_push(&solver->work.branch, &lesson->clause,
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
    if (all != solver->work.regexes->none && all->shortest > LONGEST_DIRECT_WITNESS + problem->size)
        return VERDICT_UNKNOWN;
    Word word;
    if (!regex_witness(&solver->work, all, &word)) return VERDICT_UNSAT;
    Model model = model_new(&solver->work.branch);
    model_set(&model, problem->variables.items[0]->symbol, value_string(word));
    return problem_accept(problem, &model);
}

static const Term *make_clause(Solver *solver, const Terms *literals) {
    ArenaMark mark = arena_mark(&solver->work.scratch);
    const Term *clause = make_or(&solver->plain, literals->items, literals->count);
    arena_release(&solver->work.scratch, mark);
    return clause;
}

static bool contradicts_formulas(Problem *problem, const Terms *clause) {
    Map asserted = {.arena = &problem->solver->work.branch};
    array_each (formula, &problem->formulas) map_add(&asserted, (*formula)->id);
    array_each (literal, clause)
        if (!map_find(&asserted, make_not(&problem->solver->plain, *literal)->id)) return false;
    return true;
}

void search_without_z3(void *context) {
    Problem *self = context;
    self->verdict = self->variables.count == 1 ? search_regex(self) : VERDICT_UNKNOWN;
    if (self->verdict != VERDICT_UNKNOWN) return;
    Literals literals = justify(self, NULL);
    Lesson lesson = {0};
    self->verdict = decide_conjunction(self, &literals, NULL, &lesson);
    if (self->verdict != VERDICT_UNSAT) return;
    if (contradicts_formulas(self, &lesson.clause)) return;
    self->verdict = VERDICT_UNKNOWN;
    const Term *lemma = make_clause(self->solver, &lesson.clause);
    array_push(&self->solver->work.lasting, &self->lemmas, lemma);
}

typedef struct {
    Problem problem; // a copy, whose formulas also exclude the values that were tried
    Smt *skeleton, *arithmetic;
    uint32_t undecided, values; // conjunctions and values that were passed over, and values tried
} Search;

static void exclude(Search *self, Definition tried) {
    Solver *solver = self->problem.solver;
    ArenaMark mark = arena_mark(&solver->work.scratch);
    const Term *other =
        make_not(&solver->plain, make_equal(&solver->plain, tried.variable, tried.value));
    arena_release(&solver->work.scratch, mark);
    array_push(&solver->work.lasting, &self->problem.formulas, other);
    smt_assert(self->skeleton, smt_translate(self->skeleton, other));
}

// Splits on "the term has this value, or another".
static Verdict try_values(Search *self, const Definitions *values) {
    array_each (value, values) {
        Verdict verdict = aside_try_value(&self->problem, *value);
        if (verdict == VERDICT_SAT) return verdict;
        self->undecided += verdict == VERDICT_UNKNOWN;
        self->values++;
        exclude(self, *value);
    }
    return VERDICT_UNKNOWN;
}

// With its choices asserted, more of a conjunction can be substituted and split.
static Verdict try_conjunction(Search *self, const Terms *clause) {
    Solver *solver = self->problem.solver;
    Terms literals = {0};
    array_each (literal, clause)
        array_push(&solver->work.branch, &literals, make_not(&solver->plain, *literal));
    return aside_try_case(&self->problem, literals);
}

// After unknown, the clause only steers this attempt.
static void block(Search *self, Problem *problem, const Terms *clause, Verdict verdict) {
    const Term *lemma = make_clause(problem->solver, clause);
    smt_assert(self->skeleton, smt_translate(self->skeleton, lemma));
    if (verdict == VERDICT_UNSAT)
        array_push(&problem->solver->work.lasting, &problem->lemmas, lemma);
    else
        self->undecided++;
}

// Decides the conjunction that the skeleton's model stands for, and else keeps Z3 from it. Tells
// whether the search goes on.
static bool step(Search *self, Problem *problem) {
    Literals literals = justify(&self->problem, self->skeleton);
    Lesson lesson = {0};
    Verdict verdict = decide_conjunction(&self->problem, &literals, &self->arithmetic, &lesson);
    if (verdict == VERDICT_UNKNOWN && lesson.values.count && problem->depth < MOST_FIXED) {
        problem->wants_to_fix = !problem->may_fix;
        if (problem->wants_to_fix) return false;
        if (problem->depth >= MOST_NESTED_CASES ||
            contradicts_formulas(&self->problem, &lesson.clause)) {
            problem->verdict = try_values(self, &lesson.values);
            return problem->verdict != VERDICT_SAT &&
                   self->values < (uint32_t)MOST_VALUES >> problem->depth;
        }
        verdict = try_conjunction(self, &lesson.clause);
    }
    if (verdict == VERDICT_SAT) problem->verdict = verdict;
    if (verdict == VERDICT_SAT || literals.clash) return false;
    block(self, problem, &lesson.clause, verdict);
    return true;
}

void search_with_z3(void *context) {
    Problem *problem = context;
    Arena *branch = &problem->solver->work.branch;
    Search self = {.problem = *problem, .skeleton = smt_open(problem->solver)};
    if (!self.skeleton) return;
    array_each (formula, &problem->formulas)
        smt_assert(self.skeleton, smt_translate(self.skeleton, *formula));
    array_each (lemma, &problem->lemmas)
        smt_assert(self.skeleton, smt_translate(self.skeleton, *lemma));
    ArenaMark mark = arena_mark(branch);
    for (uint32_t axioms = 0; self.undecided < MOST_UNDECIDED; arena_release(branch, mark)) {
        axioms_assert(self.skeleton, &axioms);
        Verdict verdict = smt_check(self.skeleton, NULL, 0);
        if (verdict == VERDICT_UNSAT && !self.undecided) problem->verdict = verdict;
        if (verdict != VERDICT_SAT || !step(&self, problem)) return;
    }
}
