#include "solver/engines/propagation/search.h"

#include "solver/engines/propagation/relaxed.h"
#include "solver/operators/axioms.h"

// Each phase but SEARCH is done whole, or else again from its start.
typedef enum {
    PHASE_START,
    PHASE_CHOOSE,  // an assignment
    PHASE_JUSTIFY, // pick its literals
    PHASE_BUILD,   // their network, and propagate forward
    PHASE_SEARCH,  // backward
    PHASE_CONCLUDE,
    PHASE_OPEN_VALUE,
    PHASE_CLOSE_VALUE,
    PHASE_CLOSE_CONJUNCTION,
    PHASE_LEARN,
    PHASE_DONE,
} Phase;

typedef struct {
    Engine engine;
    Phase phase;
    Outcome outcome; // once done, or to open a case
    Accuracy accuracy;
    Terms formulas; // the goal's, and that terms do not have the values that were tried
    Smt *skeleton, *arithmetic;
    Terms known;           // all that the skeleton is to be told
    uint32_t told, axioms; // how much of that, and of its axioms, it has
    uint32_t undecided;    // conjunctions and values that were passed over without a verdict
    uint32_t values;       // that were tried

    // The conjunction at hand, in `branch`
    Literals literals;
    Pins pins;
    Network network;
    Propagation propagation;
    Verdict verdict;
    Terms clause; // negates the literals that conflict; after unknown, all of them
    uint32_t next_value;
} Search;

static bool has_z3(const Search *self) {
    return self->engine.kind->needs_z3;
}

static Phase finish(Search *self, Outcome outcome) {
    self->outcome = outcome;
    return PHASE_DONE;
}

static Phase start(Search *self) {
    Solver *solver = self->engine.solver;
    const Goal *goal = self->engine.goal;
    Arena *arena = &solver->work.lasting;
    self->accuracy = accuracy_new(solver, &goal->formulas);
    self->formulas = (Terms){goal->formulas.items, goal->formulas.count, goal->formulas.count};
    self->known = self->formulas; // both are copied when they first grow
    array_each (lemma, &goal->lemmas) array_push(arena, &self->known, *lemma);
    return has_z3(self) ? PHASE_CHOOSE : PHASE_JUSTIFY;
}

static Phase choose(Search *self) {
    Solver *solver = self->engine.solver;
    if (self->undecided >= solver->work.options.undecided_conjunctions)
        return finish(self, engine_give_up(&self->engine));
    Smt *skeleton = smt_open(&solver->work, SMT_SUMS, &self->skeleton);
    for (; self->told < self->known.count; self->told++)
        smt_assert(skeleton, smt_translate(skeleton, self->known.items[self->told]));
    axioms_assert(&solver->plain, skeleton, &self->axioms);
    Verdict verdict = smt_check(skeleton, NULL, 0);
    if (verdict == VERDICT_SAT) return PHASE_JUSTIFY;
    if (verdict == VERDICT_UNKNOWN) self->engine.doubt = FAILURE_ARITHMETIC;
    bool refuted = verdict == VERDICT_UNSAT && !self->undecided;
    return finish(self, refuted ? (Outcome){.kind = OUTCOME_UNSAT} : engine_give_up(&self->engine));
}

static Phase justify(Search *self) {
    Solver *solver = self->engine.solver;
    arena_release(&solver->work.branch, (ArenaMark){0});
    self->literals = literals_new(solver, self->skeleton);
    self->pins = (Pins){0};
    array_each (formula, &self->formulas) literals_justify(&self->literals, *formula, true);
    solver->work.counters[COUNTER_CONJUNCTIONS]++;
    return PHASE_BUILD;
}

static Phase build(Search *self) {
    Workspace *work = &self->engine.solver->work;
    self->network = network_build(&self->literals, &self->pins, &self->accuracy);
    if (self->literals.clash) return finish(self, engine_give_up(&self->engine));
    self->propagation =
        (Propagation){.solver = self->engine.solver,
                      .work = work,
                      .network = &self->network,
                      .formulas = &self->formulas,
                      .variables = &self->engine.goal->variables,
                      .arithmetic = has_z3(self) ? &self->arithmetic : NULL,
                      .conflict = conflict_new(&work->branch, self->literals.list.count +
                                                                  self->network.nodes.count),
                      .random = {work->counters[COUNTER_GUESSES]}};
    self->verdict = propagation_start(&self->propagation);
    return self->verdict == VERDICT_UNKNOWN ? PHASE_SEARCH : PHASE_CONCLUDE;
}

// After a model has failed: makes the next network more exact, and tells whether it could.
static bool refine(Search *self) {
    Workspace *work = &self->engine.solver->work;
    const Tuning *options = &work->options;
    const Propagation *propagation = &self->propagation;
    const Network *network = &self->network;
    Accuracy *accuracy = &self->accuracy;
    bool pinning = propagation->pin.call && !network->relaxed.count && !network->omits_language &&
                   !propagation->more_disequalities;
    bool widening = propagation->more_digits && accuracy->digits < options->most_digits;
    bool growing = has_z3(self) && network->omits_language &&
                   accuracy->states < NO_LIMIT / options->states_growth;
    if (pinning) array_push(&work->branch, &self->pins, propagation->pin);
    if (widening) accuracy->digits *= 2;
    if (growing) accuracy->states *= options->states_growth;
    return pinning || widening || growing || propagation->more_disequalities;
}

static Terms clause_of(Search *self) {
    Solver *solver = self->engine.solver;
    Terms clause = {0};
    for (uint32_t i = 0; i < self->literals.list.count; i++) {
        Literal literal = self->literals.list.items[i];
        if (self->verdict == VERDICT_UNKNOWN || conflict_has(self->propagation.conflict, i))
            array_push(&solver->work.branch, &clause,
                       literal.truth ? make_not(&solver->plain, literal.formula) : literal.formula);
    }
    return clause;
}

// Whether all the literals that the clause negates are asserted.
static bool contradicts_formulas(Search *self) {
    Solver *solver = self->engine.solver;
    Map asserted = {.arena = &solver->work.branch};
    array_each (formula, &self->formulas) map_add(&asserted, (*formula)->id);
    array_each (literal, &self->clause)
        if (!map_find(&asserted, make_not(&solver->plain, *literal)->id)) return false;
    return true;
}

// With its choices asserted, more of a conjunction can be substituted and split.
static Phase open_conjunction(Search *self) {
    Solver *solver = self->engine.solver;
    Terms literals = {0};
    array_each (literal, &self->clause)
        array_push(&solver->work.lasting, &literals, make_not(&solver->plain, *literal));
    self->outcome = (Outcome){OUTCOME_CASE, .formulas = literals};
    return PHASE_CLOSE_CONJUNCTION;
}

static Phase conclude(Search *self) {
    const Tuning *options = &self->engine.solver->work.options;
    uint32_t depth = self->engine.goal->depth;
    if (self->verdict == VERDICT_SAT)
        return finish(self, engine_accept(&self->engine, self->propagation.model));
    if (self->pins.count)
        self->verdict = VERDICT_UNKNOWN; // a pin does not follow from the literals
    if (self->propagation.failure.reason) self->engine.doubt = self->propagation.failure;
    if (self->verdict == VERDICT_UNKNOWN && refine(self)) return PHASE_BUILD;
    self->clause = clause_of(self);
    if (self->verdict == VERDICT_UNSAT || !self->propagation.values.count || !has_z3(self) ||
        !options->cases || depth >= options->case_depth)
        return PHASE_LEARN;
    self->next_value = 0;
    bool by_values = depth >= options->conjunction_depth || contradicts_formulas(self);
    return by_values ? PHASE_OPEN_VALUE : open_conjunction(self);
}

// Splits on "the term has this value, or another".
static Phase open_value(Search *self) {
    Solver *solver = self->engine.solver;
    const Definitions *values = &self->propagation.values;
    if (self->next_value == values->count)
        return self->values < solver->work.options.case_values >> self->engine.goal->depth
                   ? PHASE_CHOOSE
                   : finish(self, engine_give_up(&self->engine));
    self->outcome =
        (Outcome){OUTCOME_CASE, .formulas = relaxed_fix(solver, &self->formulas,
                                                        values->items[self->next_value])};
    return PHASE_CLOSE_VALUE;
}

// What is passed over without a verdict only steers the search, and rules out unsat from then on.
static void exclude(Search *self, const Term *formula, Verdict verdict) {
    Workspace *work = &self->engine.solver->work;
    array_push(&work->lasting, &self->known, formula);
    self->undecided += verdict != VERDICT_UNSAT;
    if (!self->undecided) solution_check(work->solution, formula, "a learned clause");
}

static Phase close_value(Search *self) {
    Rewriter *plain = &self->engine.solver->plain;
    Definition tried = self->propagation.values.items[self->next_value];
    const Term *other = make_not(plain, make_equal(plain, tried.variable, tried.value));
    array_push(plain->arena, &self->formulas, other);
    exclude(self, other, self->engine.case_verdict);
    self->values++;
    self->next_value++;
    return PHASE_OPEN_VALUE;
}

static Phase learn(Search *self) {
    Rewriter *plain = &self->engine.solver->plain;
    const Term *clause = make_or(plain, self->clause.items, self->clause.count);
    if (self->verdict == VERDICT_UNSAT) solution_check(plain->work->solution, clause, "a conflict");
    if (has_z3(self)) {
        exclude(self, clause, self->verdict);
        return PHASE_CHOOSE;
    }
    if (self->verdict == VERDICT_UNKNOWN) return finish(self, engine_give_up(&self->engine));
    if (contradicts_formulas(self)) return finish(self, (Outcome){.kind = OUTCOME_UNSAT});
    Outcome outcome = {.kind = OUTCOME_LEMMA};
    array_push(plain->arena, &outcome.formulas, clause);
    return finish(self, outcome);
}

static Phase advance(Search *self) {
    switch (self->phase) {
    case PHASE_START: return start(self);
    case PHASE_CHOOSE: return choose(self);
    case PHASE_JUSTIFY: return justify(self);
    case PHASE_BUILD: return build(self);
    case PHASE_SEARCH:
        return backward_move(&self->propagation, &self->verdict) ? PHASE_SEARCH : PHASE_CONCLUDE;
    case PHASE_CONCLUDE: return conclude(self);
    case PHASE_OPEN_VALUE: return open_value(self);
    case PHASE_CLOSE_VALUE: return close_value(self);
    case PHASE_CLOSE_CONJUNCTION: self->verdict = self->engine.case_verdict; return PHASE_LEARN;
    case PHASE_LEARN: return learn(self);
    case PHASE_DONE: break;
    }
    return PHASE_DONE;
}

static void recover(Search *self) {
    while (self->arithmetic && self->arithmetic->scopes) smt_pop(self->arithmetic);
    if (self->phase == PHASE_BUILD) self->phase = PHASE_JUSTIFY; // building adds literals
    if (self->phase == PHASE_SEARCH) backward_recover(&self->propagation);
}

static Outcome step(Engine *engine) {
    Search *self = (Search *)engine;
    Arena *scratch = &engine->solver->work.scratch;
    ArenaMark mark = arena_mark(scratch);
    if (engine->interrupted) recover(self);
    self->outcome = (Outcome){.kind = OUTCOME_PAUSED};
    do {
        self->phase = advance(self);
        arena_release(scratch, mark);
    } while (self->outcome.kind == OUTCOME_PAUSED &&
             (self->phase == PHASE_CONCLUDE || !engine_should_pause(engine)));
    return self->outcome;
}

static void close_solvers(Engine *engine) {
    smt_close(((Search *)engine)->arithmetic);
    smt_close(((Search *)engine)->skeleton);
}

const EngineKind propagation_engine = {sizeof(Search), true, NULL, step, close_solvers};
const EngineKind first_conjunction_engine = {sizeof(Search), false, NULL, step, close_solvers};
