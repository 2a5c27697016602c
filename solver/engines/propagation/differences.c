// A product of automata with registers has a path for every order of their indices, and Z3 is slow
// on large flows. So where the facts bound the difference of two registers, the edges that break
// the bound go first.
#include "solver/automata/prune.h"
#include "solver/automata/reduce.h"
#include "solver/engines/propagation/assumptions.h"
#include "solver/engines/propagation/propagation.h"

typedef struct {
    Difference difference;
    enum { OPEN, BOUNDED, UNBOUNDED } state; // while open, `most` is the largest value seen
    Reason *reason;
} Bound;

typedef struct {
    Propagation *propagation;
    const Tuning *options;
    Smt *smt;
    Array(Bound *) bounds;
    Assumptions facts;
} Inquiry;

// Those of the node's registers that count, and that no other node adds to; and NO_REGISTER.
static Ids own_counters(Propagation *self, uint32_t position, const WordNode *node) {
    Arena *arena = &self->work->branch;
    Map excluded = {.arena = arena};
    for (; position < self->network->nodes.count; position++) {
        const WordNode *other = self->network->nodes.items[position];
        if (other != node)
            array_each (reg, &other->constraint.registers) map_add(&excluded, *reg);
    }
    const Automaton *automaton = node->constraint.automaton;
    for (uint32_t i = 0; i < automaton_size(automaton); i++) {
        Updates updates = cost_updates(self->work, automaton->edges[i].cost);
        array_each (update, &updates)
            if (update->per_letter) map_add(&excluded, (uint64_t)update->reg);
    }
    Ids counters = {0};
    array_push(arena, &counters, NO_REGISTER);
    array_each (reg, &node->constraint.registers)
        if (!map_find(&excluded, *reg) && counters.count <= self->work->options.pruned_registers)
            array_push(arena, &counters, *reg);
    return counters;
}

static Z3_ast value_of(const Inquiry *self, uint32_t reg) {
    const Terms *registers = &self->propagation->solver->encoder.registers;
    return reg == NO_REGISTER ? smt_number(0) : smt_translate(self->smt, registers->items[reg]);
}

// Each model raises all open bounds, so most of them need no question of their own.
static void note_model(Inquiry *self) {
    Arena *arena = &self->propagation->work->branch;
    Map values = {.arena = arena};
    array_each (entry, &self->bounds) {
        Bound *bound = *entry;
        if (bound->state != OPEN) continue;
        Integer sides[2];
        for (int i = 0; i < 2; i++) {
            uint32_t reg = i ? bound->difference.minus : bound->difference.plus;
            if (!map_find(&values, reg)) {
                Integer value = smt_integer(self->smt, arena, value_of(self, reg));
                map_put(&values, reg, arena_copy(arena, &value, sizeof value));
            }
            sides[i] = *(const Integer *)map_get(&values, reg);
        }
        int64_t seen = integer_subtract(arena, sides[0], sides[1]).small;
        if (seen > bound->difference.most) bound->difference.most = seen;
        if (seen > self->options->widest_difference) bound->state = UNBOUNDED;
    }
}

static Verdict exceeds(Inquiry *self, Bound *bound, int64_t most) {
    Z3_ast limit =
        smt_sum((Z3_ast[]){value_of(self, bound->difference.minus), smt_number(most)}, 2);
    assumptions_add(&self->facts,
                    Z3(mk_not, Z3(mk_le, value_of(self, bound->difference.plus), limit)), NULL);
    Verdict verdict = assumptions_check(&self->facts, self->options->bound_ticks);
    if (verdict == VERDICT_SAT) note_model(self);
    if (verdict == VERDICT_UNSAT) bound->reason = assumptions_core(&self->facts, &self->smt->arena);
    assumptions_drop_last(&self->facts);
    return verdict;
}

static void settle(Inquiry *self, Bound *bound) {
    int64_t most = self->options->widest_difference;
    if (bound->state == OPEN && exceeds(self, bound, most) != VERDICT_UNSAT)
        bound->state = UNBOUNDED;
    for (uint32_t raise = 0; bound->state == OPEN && raise < self->options->bound_raises &&
                             most > bound->difference.most;
         raise++)
        if (exceeds(self, bound, bound->difference.most) == VERDICT_UNSAT)
            most = bound->difference.most;
    if (bound->state == OPEN) bound->state = BOUNDED;
    bound->difference.most = most;
}

// The facts are the same throughout a propagation, and so are the answers.
static void inquire(Inquiry *self) {
    bool any_open = false;
    array_each (bound, &self->bounds) any_open |= (*bound)->state == OPEN;
    if (!any_open) return;
    self->facts = assumptions_begin(self->smt);
    assumptions_add_facts(&self->facts, self->propagation->network);
    if (assumptions_check(&self->facts, self->options->bound_ticks) == VERDICT_SAT)
        note_model(self);
    array_each (bound, &self->bounds)
        if ((*bound)->state == OPEN) settle(self, *bound);
    assumptions_end(&self->facts);
}

bool differences_prune(Propagation *self, uint32_t position, WordNode *node) {
    Constraint constraint = node->constraint;
    const Tuning *options = &self->work->options;
    if (!constraint.automaton->costly ||
        automaton_size(constraint.automaton) < options->pruned_edges)
        return true;
    Inquiry inquiry = {self, options, .smt = propagation_arithmetic(self)};
    if (!inquiry.smt) return true;
    self->differences.arena = &inquiry.smt->arena;
    Ids counters = own_counters(self, position, node);
    array_each (plus, &counters)
        array_each (minus, &counters) {
            if (plus == minus) continue;
            MapValue *slot = map_slot(&self->differences, map_pair(*plus + 1, *minus + 1));
            Bound fresh = {{*plus, *minus, -(int64_t)options->widest_difference}, OPEN, NULL};
            if (!slot->pointer)
                slot->pointer = arena_copy(&inquiry.smt->arena, &fresh, sizeof fresh);
            array_push(&self->work->branch, &inquiry.bounds, slot->pointer);
        }
    inquire(&inquiry);
    for (const Automaton *before = NULL; before != constraint.automaton;) {
        before = constraint.automaton;
        array_each (bound, &inquiry.bounds) {
            if ((*bound)->state != BOUNDED) continue;
            const Automaton *pruned =
                automaton_prune(self->work, constraint.automaton, (*bound)->difference);
            if (pruned == constraint.automaton) continue;
            constraint.automaton = pruned;
            constraint.reason =
                reason_union(&self->work->branch, constraint.reason, (*bound)->reason);
            if (pruned->states) continue;
            propagation_fail(self, constraint.reason);
            return false;
        }
    }
    if (constraint.automaton != node->constraint.automaton) {
        constraint.automaton = automaton_merge(self->work, constraint.automaton);
        propagation_replace(self, &node->constraint, constraint);
    }
    return true;
}
