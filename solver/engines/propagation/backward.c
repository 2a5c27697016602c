// Backward propagation. Node by node, the constraint is replaced by its pre-image on the
// operands. Where that is a union, its cuts are searched depth first, jumping back over those that
// a conflict does not depend on. The search keeps its own stack, so it can pause after any move.
#include "solver/automata/cuts.h"
#include "solver/automata/product.h"
#include "solver/automata/reduce.h"

#include "solver/engines/propagation/propagation.h"

struct Undo {
    Undo *earlier;
    Constraint *place, before;
};

struct Branch {
    Branch *outer;
    uint32_t position;
    uint32_t choice; // its member in reasons and conflicts
    Reason *reason;
    Cuts cuts;
    Cut cut;
    Conflict all;       // why the cuts so far have failed
    bool by_arithmetic; // whether Z3 has refuted one of them
    const Undo *undo;   // with `mark`: the state before any cut
    ArenaMark mark;
};

bool propagation_fail(Propagation *self, Reason *reason) {
    conflict_clear(self->conflict);
    conflict_add(self->conflict, &self->work->scratch, reason);
    self->by_arithmetic = false;
    return false;
}

void propagation_replace(Propagation *self, Constraint *place, Constraint by) {
    self->undo = arena_copy(&self->work->branch, &(Undo){self->undo, place, *place}, sizeof(Undo));
    *place = by;
}

static void go_back(Propagation *self, const Undo *undo, ArenaMark mark) {
    for (; self->undo != undo; self->undo = self->undo->earlier)
        *self->undo->place = self->undo->before;
    arena_release(&self->work->branch, mark);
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
        if (added.automaton->states >= work->options.merged_states)
            added.automaton = automaton_merge(work, added.automaton);
    }
    if (node->kind != WORD_INPUT && added.automaton->states) {
        const Automaton *needed =
            automaton_restrict(work, added.automaton, node->forward.automaton);
        if (needed != added.automaton)
            added.reason = reason_union(arena, added.reason, node->forward.reason);
        added.automaton = needed;
    }
    if (!added.automaton->states) return propagation_fail(self, added.reason);
    propagation_replace(self, &node->constraint, added);
    return true;
}

static bool pull_back(Propagation *self, const WordNode *node) {
    Workspace *work = self->work;
    Constraint result = node->constraint;
    result.reason = reason_union(&work->branch, result.reason, node->reason);
    if (node->kind != WORD_ALIAS) {
        self->solver->work.counters[COUNTER_PREIMAGES]++;
        const Automaton *outputs = automaton_reduce(work, result.automaton);
        result.automaton =
            automaton_merge(work, node->kind == WORD_TRANSDUCER
                                      ? transducer_preimage(work, node->transducer, outputs)
                                      : node->preimage(work, outputs, NO_LIMIT));
        result.registers = united(&work->branch, result.registers, node->registers);
    }
    return propagation_constrain(self, node->operands[0], result);
}

static Move open_branch(Propagation *self, const WordNode *node) {
    Workspace *work = self->work;
    Arena *arena = &work->branch;
    Constraint first = node->operands[0]->forward, second = node->operands[1]->forward;
    Cuts cuts = (node->kind == WORD_CONCAT ? cuts_of_concat : cuts_of_fill)(
        work, automaton_reduce(work, node->constraint.automaton), first.automaton,
        second.automaton);
    uint32_t choice = self->branch ? self->branch->choice + 1 : self->network->literals->list.count;
    Branch *branch = arena_new(arena, Branch, 1);
    *branch = (Branch){self->branch, self->position,    choice, reason_of(arena, choice),
                       cuts,         .undo = self->undo};
    branch->all =
        (Conflict){arena_new(arena, uint64_t, self->conflict.count), self->conflict.count};
    // Which cuts there are, and what each means, follows from these.
    conflict_add(branch->all, &work->scratch,
                 reason_union(arena, node->constraint.reason,
                              reason_union(arena, first.reason, second.reason)));
    branch->mark = arena_mark(arena);
    self->branch = branch;
    return MOVE_NEXT_CUT;
}

static Move leave_branch(Propagation *self) {
    self->branch = self->branch->outer;
    return MOVE_BACKTRACK;
}

static Move next_cut(Propagation *self) {
    Branch *branch = self->branch;
    if (cuts_next(&branch->cuts, &branch->cut)) return MOVE_APPLY_CUT;
    conflict_clear(self->conflict);
    conflict_merge(self->conflict, branch->all);
    self->by_arithmetic = branch->by_arithmetic;
    return leave_branch(self);
}

static Move apply_cut(Propagation *self) {
    const Branch *branch = self->branch;
    const WordNode *node = self->network->nodes.items[branch->position];
    Constraint first = {branch->cut.first, branch->reason, node->constraint.registers},
               second = first;
    second.automaton = branch->cut.second;
    self->work->counters[COUNTER_CUTS]++;
    self->position = branch->position + 1;
    if (!propagation_constrain(self, node->operands[0], first)) return MOVE_BACKTRACK;
    if (!second.automaton) return MOVE_DESCEND;
    return propagation_constrain(self, node->operands[1], second) ? MOVE_DESCEND : MOVE_BACKTRACK;
}

static Move backtrack(Propagation *self) {
    Branch *branch = self->branch;
    go_back(self, branch->undo, branch->mark);
    if (!conflict_take(self->conflict, branch->choice)) return leave_branch(self);
    conflict_merge(branch->all, self->conflict);
    return self->by_arithmetic && !branch->by_arithmetic ? MOVE_CHECK_CUTS : MOVE_NEXT_CUT;
}

// The arithmetic may be against all cuts alike.
static Move check_cuts(Propagation *self) {
    Branch *branch = self->branch;
    if (frontier_check(self, branch->position, false) == VERDICT_UNSAT) return leave_branch(self);
    branch->by_arithmetic = true;
    go_back(self, branch->undo, branch->mark);
    return MOVE_NEXT_CUT;
}

static Verdict decide_inputs(Propagation *self, uint32_t position) {
    Network *network = self->network;
    bool is_exact = !network->needs_arithmetic && !network->omitted_disequalities.count;
    const Tuning *options = &self->work->options;
    if (!is_exact && self->leaves++ < options->guessed_leaves &&
        witness_guess(self, options->leaf_guesses))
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

static Move descend(Propagation *self) {
    uint32_t position = self->position;
    WordNode *node = self->network->nodes.items[position];
    if (node->constraint.automaton && node->kind != WORD_ALIAS &&
        !differences_prune(self, position, node))
        return MOVE_BACKTRACK;
    if (node->constraint.automaton && node->operands[1]) {
        // What has come back so far may prune the cuts of the other ways to the same inputs.
        if (self->work->options.forward_again && !self->branch && position &&
            branches_twice(self->network, position) && !propagate_forward_again(self, position))
            return MOVE_BACKTRACK;
        return open_branch(self, node);
    }
    if (node->constraint.automaton && !pull_back(self, node)) return MOVE_BACKTRACK;
    self->position++;
    return MOVE_DESCEND;
}

static bool is_at_inputs(const Propagation *self) {
    return self->position == self->network->nodes.count ||
           self->network->nodes.items[self->position]->kind == WORD_INPUT;
}

bool backward_move(Propagation *self, Verdict *verdict) {
    self->undo_before_move = self->undo;
    self->mark_before_move = arena_mark(&self->work->branch);
    switch (self->move) {
    case MOVE_DESCEND:
        if (!is_at_inputs(self)) {
            self->move = descend(self);
            break;
        }
        *verdict = decide_inputs(self, self->position);
        if (*verdict != VERDICT_UNSAT) return false;
        self->move = MOVE_BACKTRACK;
        break;
    case MOVE_NEXT_CUT: self->move = next_cut(self); break;
    case MOVE_APPLY_CUT: self->move = apply_cut(self); break;
    case MOVE_BACKTRACK:
        *verdict = VERDICT_UNSAT;
        if (!self->branch) return false;
        self->move = backtrack(self);
        break;
    case MOVE_CHECK_CUTS: self->move = check_cuts(self); break;
    }
    return true;
}

void backward_recover(Propagation *self) {
    go_back(self, self->undo_before_move, self->mark_before_move);
    self->values = (Definitions){0};
    self->pin = (Pin){0};
}
