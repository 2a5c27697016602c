// The arithmetic of a network: its facts, and that each register is the sum of what the Parikh
// images give it. Both are assumptions, so that Z3's core says which of them conflict.

#include "solver/arithmetic/parikh.h"
#include "solver/automata/product.h"
#include "solver/engines/propagation/assumptions.h"
#include "solver/engines/propagation/propagation.h"

typedef struct {
    WordNode *node;
    Parikh parikh;
} Image;

typedef struct {
    Propagation *propagation;
    Smt *smt;
    Arena *arena;
    Array(Image) images;
    Assumptions assumptions;
    uint64_t steps; // of the last model
} Frontier;

static Constraint relaxed(Frontier *self, const WordNode *node) {
    Workspace *work = self->propagation->work;
    Constraint constraint = node->constraint;
    if (node->kind == WORD_INPUT) return constraint;
    const Automaton *both = automaton_product(work, constraint.automaton, node->forward.automaton,
                                              work->options.frontier_states);
    if (!both || !both->states) return constraint;
    return (Constraint){both, reason_union(self->arena, constraint.reason, node->forward.reason),
                        constraint.registers};
}

static void assume_all(Frontier *self, uint32_t position) {
    const Network *network = self->propagation->network;
    Map totals = {.arena = self->arena}, reasons = {.arena = self->arena};
    Ids registers = {0};
    for (; position < network->nodes.count; position++) {
        WordNode *node = network->nodes.items[position];
        if (!node->constraint.registers.count) continue;
        Constraint constraint = relaxed(self, node);
        if (constraint.automaton->costly)
            array_push(self->arena, &self->images,
                       (Image){node, parikh_assert(self->smt, constraint.automaton, &totals)});
        array_each (reg, &constraint.registers) {
            if (!map_find(&reasons, *reg)) array_push(self->arena, &registers, *reg);
            map_put(&reasons, *reg,
                    reason_union(self->arena, map_get(&reasons, *reg), constraint.reason));
        }
    }
    array_each (reg, &registers) {
        const Summands *total = map_get(&totals, *reg);
        Z3_ast value = smt_translate(self->smt, network->solver->encoder.registers.items[*reg]);
        assumptions_hold(
            &self->assumptions,
            Z3(mk_eq, value, total ? smt_sum(total->items, total->count) : smt_number(0)),
            map_get(&reasons, *reg));
    }
    assumptions_add_facts(&self->assumptions, network);
}

// Reads Z3's model, and tells whether its flows are connected.
static bool read_flows(Frontier *self) {
    bool connected = true;
    self->steps = 0;
    array_each (image, &self->images) {
        self->steps += parikh_read(&image->parikh);
        connected &= parikh_connect(&image->parikh);
    }
    return connected;
}

static Verdict check(Frontier *self, Ticks most) {
    const Budget *budget = &self->propagation->work->budget;
    for (Ticks end = budget->ticks + most;;) {
        Verdict verdict = assumptions_check(&self->assumptions, ticks_left(end, budget->ticks));
        if (verdict != VERDICT_SAT || read_flows(self)) return verdict;
    }
}

// After sat: goes on to a model in which `wish` holds and keeps assuming that, or changes nothing.
static bool grant(Frontier *self, Z3_ast wish, Ticks most) {
    assumptions_add(&self->assumptions, wish, NULL);
    smt_save_model(self->smt);
    if (check(self, most) == VERDICT_SAT) return true;
    assumptions_drop_last(&self->assumptions);
    smt_restore_model(self->smt);
    read_flows(self);
    return false;
}

static void prefer_exact_numbers(Frontier *self) {
    Summands wishes = {0};
    array_each (fits, &self->propagation->network->numbers)
        array_push(self->arena, &wishes, smt_translate(self->smt, *fits));
    if (wishes.count)
        self->propagation->more_digits =
            !grant(self, Z3(mk_and, wishes.count, wishes.items), TICKS_UNLIMITED);
}

static void prefer_short_words(Frontier *self) {
    Summands flows = {0};
    array_each (image, &self->images)
        for (uint32_t i = 0; i < automaton_size(image->parikh.reduced); i++)
            array_push(self->arena, &flows, image->parikh.flows[i]);
    Z3_ast steps = smt_sum(flows.items, flows.count);
    const Tuning *options = &self->propagation->work->options;
    // Spelling a run out takes a tick or more for each step, so a long one is worth more effort.
    Ticks ticks = options->shortening_ticks + ticks_least(self->steps, options->longest_run);
    for (uint64_t bound = options->short_run + self->images.count;
         2 * bound < self->steps && bound < options->longest_run; bound *= options->run_growth)
        if (grant(self, Z3(mk_le, steps, smt_number((int64_t)bound)), ticks)) return;
    if (self->steps > options->longest_run)
        grant(self, Z3(mk_le, steps, smt_number(options->longest_run)), TICKS_UNLIMITED);
}

static Verdict find_words(Frontier *self, uint32_t position) {
    Propagation *propagation = self->propagation;
    prefer_exact_numbers(self);
    prefer_short_words(self);
    if (self->steps > propagation->work->options.longest_run) {
        propagation->failure = FAILURE_SIZE;
        return VERDICT_UNKNOWN;
    }
    for (; position < propagation->network->nodes.count; position++) {
        WordNode *node = propagation->network->nodes.items[position];
        if (!node->constraint.automaton->costly)
            node->word = automaton_shortest(propagation->work, node->constraint.automaton);
    }
    array_each (image, &self->images) image->node->word = parikh_word(&image->parikh);
    return VERDICT_SAT;
}

Smt *propagation_arithmetic(Propagation *self) {
    return self->arithmetic ? smt_open(self->work, SMT_SUMS, self->arithmetic) : NULL;
}

Verdict frontier_check(Propagation *self, uint32_t position, bool wants_words) {
    Frontier frontier = {
        .propagation = self, .smt = propagation_arithmetic(self), .arena = &self->work->branch};
    if (!frontier.smt) return VERDICT_UNKNOWN;
    frontier.assumptions = assumptions_begin(frontier.smt);
    assume_all(&frontier, position);
    Verdict verdict = check(&frontier, TICKS_UNLIMITED);
    if (verdict == VERDICT_UNKNOWN) self->failure = FAILURE_ARITHMETIC;
    if (verdict == VERDICT_UNSAT) {
        propagation_fail(self, assumptions_core(&frontier.assumptions, frontier.arena));
        self->by_arithmetic = true;
    }
    if (verdict == VERDICT_SAT && wants_words) verdict = find_words(&frontier, position);
    assumptions_end(&frontier.assumptions);
    return verdict;
}
