// Backward propagation. Node by node, the constraint is replaced by its pre-image on the
// operands. Where that is a union, its cuts are searched depth first, jumping back over those that
// a conflict does not depend on.
#include "solver/automata/cuts.h"
#include "solver/automata/product.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"
#include "solver/engines/propagation/propagation.h"
#include "solver/operators/preimages.h"

enum { GUESSED_LEAVES = 4, GUESSES_AT_LEAF = 24, MERGE_PRODUCTS_FROM = 32 };

struct Undo {
    Undo *earlier;
    WordNode *node;
    Constraint constraint;
};

bool propagation_fail(Propagation *self, Reason *reason) {
    conflict_clear(self->conflict);
    conflict_add(self->conflict, &self->work->scratch, reason);
    self->by_arithmetic = false;
    return false;
}

void propagation_replace(Propagation *self, WordNode *node, Constraint constraint) {
    self->undo =
        arena_copy(&self->work->branch, &(Undo){self->undo, node, node->constraint}, sizeof(Undo));
    node->constraint = constraint;
}

static Ids united(Arena *arena, Ids a, Ids b) {
    if (!a.count || !b.count) return a.count ? a : b;
    Ids both = {0};
    array_reserve(arena, &both, a.count + b.count);
    array_each (reg, &a) array_push(arena, &both, *reg);
    array_each (reg, &b) array_push(arena, &both, *reg);
    ids_normalise(&both);
    return both;
}

bool propagation_constrain(Propagation *self, WordNode *node, Constraint added) {
    Workspace *work = self->work;
    Arena *arena = &work->branch;
    Constraint old = node->constraint;
    if (!added.automaton->states) return propagation_fail(self, added.reason);
    if (old.automaton) {
        added = (Constraint){automaton_product(work, old.automaton, added.automaton, NO_LIMIT),
                             reason_union(arena, old.reason, added.reason),
                             united(arena, old.registers, added.registers)};
        if (added.automaton->states >= MERGE_PRODUCTS_FROM)
            added.automaton = automaton_merge(work, added.automaton);
    }
    if (node->kind != NODE_INPUT && added.automaton->states) {
        const Automaton *needed =
            automaton_restrict(work, added.automaton, node->forward.automaton);
        if (needed != added.automaton)
            added.reason = reason_union(arena, added.reason, node->forward.reason);
        added.automaton = needed;
    }
    if (!added.automaton->states) return propagation_fail(self, added.reason);
    propagation_replace(self, node, added);
    return true;
}

static bool pull_back(Propagation *self, const WordNode *node) {
    Workspace *work = self->work;
    Constraint result = node->constraint;
    result.reason = reason_union(&work->branch, result.reason, node->reason);
    if (node->kind != NODE_ALIAS) {
        self->solver->counters[COUNTER_PREIMAGES]++;
        const Automaton *outputs = automaton_reduce(work, result.automaton);
        result.automaton =
            automaton_merge(work, node->kind == NODE_TRANSDUCER
                                      ? transducer_preimage(work, node->transducer, outputs)
                                  : node->sequence ? reverse_elements(work, outputs, NO_LIMIT)
                                                   : automaton_reverse(work, outputs));
        result.registers = united(&work->branch, result.registers, node->registers);
    }
    return propagation_constrain(self, node->operands[0], result);
}

static Verdict try_cut(Propagation *self, uint32_t position, Cut cut, Reason *reason) {
    const WordNode *node = self->network->nodes.items[position];
    Constraint first = {cut.first, reason, node->constraint.registers}, second = first;
    second.automaton = cut.second;
    self->solver->counters[COUNTER_CUTS]++;
    if (!propagation_constrain(self, node->operands[0], first)) return VERDICT_UNSAT;
    if (cut.second && !propagation_constrain(self, node->operands[1], second)) return VERDICT_UNSAT;
    self->depth++;
    Verdict verdict = propagate_backward(self, position + 1);
    self->depth--;
    return verdict;
}

static Verdict branch(Propagation *self, uint32_t position) {
    Workspace *work = self->work;
    Arena *arena = &work->branch;
    const WordNode *node = self->network->nodes.items[position];
    Constraint first = node->operands[0]->forward, second = node->operands[1]->forward;
    budget_check_stack(&work->budget);
    Cuts cuts = (node->kind == NODE_CONCAT ? cuts_of_concat : cuts_of_fill)(
        work, automaton_reduce(work, node->constraint.automaton), first.automaton,
        second.automaton);
    uint32_t choice = self->network->literals->list.count + self->depth;
    Reason *reason = reason_of(arena, choice);
    Conflict all = conflict_new(arena, choice + self->network->nodes.count);
    all.count = self->conflict.count;
    // Which cuts there are, and what each means, follows from these.
    conflict_add(all, &work->scratch,
                 reason_union(arena, node->constraint.reason,
                              reason_union(arena, first.reason, second.reason)));
    const Undo *undo = self->undo;
    ArenaMark mark = arena_mark(arena);
    bool by_arithmetic = false;
    for (Cut cut; cuts_next(&cuts, &cut);) {
        Verdict verdict = try_cut(self, position, cut, reason);
        if (verdict != VERDICT_UNSAT) return verdict;
        for (; self->undo != undo; self->undo = self->undo->earlier)
            self->undo->node->constraint = self->undo->constraint;
        arena_release(arena, mark);
        if (!conflict_take(self->conflict, choice)) return VERDICT_UNSAT;
        conflict_merge(all, self->conflict);
        // The arithmetic may be against all cuts alike.
        if (self->by_arithmetic && !by_arithmetic) {
            by_arithmetic = true;
            if (frontier_check(self, position, false) == VERDICT_UNSAT) return VERDICT_UNSAT;
            arena_release(arena, mark);
        }
    }
    conflict_clear(self->conflict);
    conflict_merge(self->conflict, all);
    self->by_arithmetic = by_arithmetic;
    return VERDICT_UNSAT;
}

static Verdict decide_inputs(Propagation *self, uint32_t position) {
    Network *network = self->network;
    bool is_exact = !network->needs_arithmetic && !network->omitted_differences.count;
    if (!is_exact && self->leaves++ < GUESSED_LEAVES && witness_guess(self, GUESSES_AT_LEAF))
        return VERDICT_SAT;
    if (!network->needs_arithmetic) {
        for (uint32_t i = position; i < network->nodes.count; i++)
            network->nodes.items[i]->word =
                automaton_shortest(self->work, network->nodes.items[i]->constraint.automaton);
        return witness_assemble(self, NULL);
    }

    for (uint32_t i = position; i < network->nodes.count; i++)
        if (!differences_prune(self, position, network->nodes.items[i])) return VERDICT_UNSAT;
    Verdict verdict = frontier_check(self, position, true);
    return verdict == VERDICT_SAT ? witness_assemble(self, *self->arithmetic) : verdict;
}

static bool branches_twice(const Network *network, uint32_t position) {
    while (++position < network->nodes.count)
        if (network->nodes.items[position]->operands[1]) return true;
    return false;
}

Verdict propagate_backward(Propagation *self, uint32_t position) {
    for (; position < self->network->nodes.count; position++) {
        WordNode *node = self->network->nodes.items[position];
        if (node->kind == NODE_INPUT) break;
        if (!node->constraint.automaton) continue;
        if (node->kind != NODE_ALIAS && !differences_prune(self, position, node))
            return VERDICT_UNSAT;
        if (!node->operands[1]) {
            if (!pull_back(self, node)) return VERDICT_UNSAT;
            continue;
        }
        // What has come back so far may prune the cuts of the other ways to the same inputs.
        if (!self->depth && position && branches_twice(self->network, position) &&
            !propagate_forward_again(self, position))
            return VERDICT_UNSAT;
        return branch(self, position);
    }
    return decide_inputs(self, position);
}
