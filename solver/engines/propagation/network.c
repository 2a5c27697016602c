#include "solver/engines/propagation/network.h"

#include "analysis/encoding/encoding.h"
#include "analysis/term/walk.h"
#include "solver/operators/operator.h"

Accuracy accuracy_new(Solver *solver, const Terms *formulas) {
    Workspace *work = &solver->work;
    Map empty = {.arena = &work->lasting}, seen = {.arena = &work->scratch};
    Accuracy self = {work->options.first_digits, work->options.first_states, empty, empty};
    array_each (formula, formulas) {
        if (!((*formula)->flags & TERM_HAS_READ)) continue;
        TermWalk walk = term_walk(seen.arena, *formula, &seen);
        for (const Term *term; (term = term_walk_next(&walk)); map_add(&seen, term->id))
            if (term->op == OP_SEQ_NTH && term->args[1]->op == OP_INTEGER)
                map_slot(&self.constant_reads, term->args[0]->id)->number++;
    }
    return self;
}

WordNode *network_new_node(Network *self, const Term *term, bool sequence) {
    WordNode *node = arena_new(self->arena, WordNode, 1);
    node->term = term;
    node->sequence = sequence;
    array_push(self->arena, &self->nodes, node);
    return node;
}

WordNode *network_node(Network *self, const Term *term) {
    WordNode *node = map_get(&self->by_term, term->id);
    if (!node) {
        node = network_new_node(self, term, term->sort == &sort_sequence);
        map_put(&self->by_term, term->id, node);
    }
    return node;
}

bool node_is_call(const WordNode *self) {
    return self->term && self->term->sort == &sort_bool;
}

void network_give(Network *self, WordNode *node, const Automaton *automaton, Reason *reason,
                  Ids registers) {
    array_push(self->arena, &node->given, (Constraint){automaton, reason, registers});
}

void network_relax(Network *self, const Term *term, const char *why) {
    array_push(self->arena, &self->relaxed, (Relaxed){.term = term, .why = why});
}

static void add_fact(Network *self, const Term *formula, bool truth, Reason *reason) {
    if (!truth) formula = make_not(&self->solver->plain, formula);
    array_push(self->arena, &self->facts, (Fact){formula, reason});
}

void network_fact(Network *self, const Term *formula, Reason *reason) {
    add_fact(self, formula, true, reason);
    network_need(self, formula);
    self->needs_arithmetic = true;
}

// Z3 cannot tell the truth of a formula on words. So the formula is given a truth value, with the
// literals that make it so, and Z3 is told that value.
static bool choose_truth(Network *self, const Term *formula) {
    bool truth = false;
    uint32_t choice = literals_choose(self->literals, formula, &truth);
    add_fact(self, formula, truth, reason_of(self->arena, choice));
    return truth;
}

void network_need(Network *self, const Term *integer) {
    Terms stack = {0};
    array_push(self->arena, &stack, integer);
    while (stack.count) {
        const Term *term = array_pop(&stack);
        if (term_is_variable(term) || !map_add(&self->visited, term->id)) continue;
        budget_spend(&self->solver->work.budget, 1);
        if (!smt_interprets(term) && term->sort == &sort_bool) {
            choose_truth(self, term);
        } else if (!smt_interprets(term)) {
            array_push(self->arena, &self->measures, term);
        } else if (term->op == OP_ITE && !is_arithmetic(self->solver, term->args[0])) {
            array_push(self->arena, &stack, term->args[choose_truth(self, term->args[0]) ? 1 : 2]);
        } else {
            for (uint32_t i = 0; i < term->count; i++)
                array_push(self->arena, &stack, term->args[i]);
        }
    }
}

typedef struct {
    Network *network;
    uint32_t literals, nodes, measures; // how many of each are done
    Ids equations, countings;           // literals that wait
    bool has_many_disequalities;
} Progress;

// A window's length follows from arithmetic, which is cheaper than a window that needs registers.
static bool is_plain_counting(const Membership *membership, const Term *formula) {
    const Term *subject = membership->subject;
    if (!operator_rules(subject->op)->length_definition || !formula->count) return true;
    if (encoding_step(formula->args[0]).kind != STEP_LENGTH) return true;
    return subject->args[1]->op == OP_INTEGER && subject->args[2]->op == OP_INTEGER;
}

// Both sides have a position, which is the same, and there a letter, which is not.
static void count_disequality(Network *self, const Term *equation, Reason *reason) {
    Rewriter *plain = &self->solver->plain;
    Encoder *encoder = &self->solver->encoder;
    const Term *positions[2], *letters[2];
    for (uint32_t side = 0; side < 2; side++) {
        Preimage preimage = preimage_of_disequality(encoder, equation, side);
        node_take_counter(self, network_node(self, equation->args[side]), &preimage, NULL);
        positions[side] = encoder->registers.items[preimage.registers.items[0]];
        letters[side] = encoder->registers.items[preimage.registers.items[1]];
    }
    network_fact(self, make_equal(plain, positions[0], positions[1]), reason);
    network_fact(self, make_not(plain, make_equal(plain, letters[0], letters[1])), reason);
}

// Each disequality multiplies the states of its sides. Of many, each waits until a model breaks it.
static void take_disequality(Progress *progress, const Term *equation, Reason *reason) {
    Network *self = progress->network;
    if (!progress->has_many_disequalities ||
        map_find(&self->accuracy->disequalities, equation->id)) {
        count_disequality(self, equation, reason);
        return;
    }
    network_node(self, equation->args[0]);
    network_node(self, equation->args[1]);
    array_push(self->arena, &self->omitted_disequalities, equation);
}

static const char *why_outside(const Term *atom) {
    if (atom->op == OP_APPLY) return "a transducer is used under a negation";
    if (atom->op == OP_STR_IN_RE && term_is_ground(atom->args[1]))
        return "a regular expression is too large, or has an operator that is not supported";
    if (atom->op == OP_STR_IN_RE) return "a regular expression is not constant";
    for (uint32_t i = 0; i < atom->count; i++)
        if (term_is_ground(atom->args[i])) return "a constant is too long";
    return "neither side of a comparison is constant";
}

static void take_literal(Progress *progress, uint32_t index) {
    Network *self = progress->network;
    Literal literal = self->literals->list.items[index];
    const Term *formula = literal.formula;
    if (!literal.enforced) return;
    Reason *reason = reason_of(self->arena, index);
    const Membership *membership = membership_of(&self->solver->encoder, formula);
    bool is_equation = is_word_equation(formula);
    if (smt_interprets(formula) || term_is_variable(formula))
        add_fact(self, formula, literal.truth, reason);
    if (membership && is_plain_counting(membership, formula)) {
        // Up to a small count, states prune better than registers even when Z3 is needed anyway.
        if (membership->unrolled > self->solver->work.options.always_unrolled &&
            is_arithmetic(self->solver, formula))
            array_push(self->arena, &progress->countings, index);
        else
            language_give(self, literal, reason);
    } else if (smt_interprets(formula)) {
        network_need(self, formula);
        self->needs_arithmetic = true;
    } else if (is_equation && !literal.truth) {
        take_disequality(progress, formula, reason);
    } else if (literal.truth && (is_equation || (formula->op == OP_APPLY && formula->count))) {
        WordNode *first = network_node(self, formula->op == OP_APPLY ? formula : formula->args[0]);
        if (formula->op == OP_APPLY) first->reason = reason; // a partial one constrains its input
        network_node(self, formula->args[1]);
        array_push(self->arena, &progress->equations, index);
    } else if (!term_is_variable(formula)) {
        network_relax(self, formula, why_outside(formula));
    }
}

static void take_counting(Network *self, uint32_t index) {
    Literal literal = self->literals->list.items[index];
    if (self->needs_arithmetic)
        network_need(self, literal.formula);
    else
        language_give(self, literal, reason_of(self->arena, index));
}

static bool advance(Progress *progress) {
    Network *self = progress->network;
    if (progress->literals < self->literals->list.count)
        take_literal(progress, progress->literals++);
    else if (progress->nodes < self->nodes.count)
        node_define(self, self->nodes.items[progress->nodes++]);
    else if (progress->measures < self->measures.count)
        measure_tie(self, self->measures.items[progress->measures++]);
    else if (progress->countings.count)
        take_counting(self, array_pop(&progress->countings));
    else
        return false;
    return true;
}

// A node's turn comes when its users are done. Those that branch wait as long as others can go.
static void schedule(Network *self) {
    __typeof__(self->nodes) ready[3] = {0}, order = {0};
    static const int lane[] = {[WORD_INPUT] = 2, [WORD_CONCAT] = 1, [WORD_FILL] = 1};
    array_each (node, &self->nodes)
        for (int i = 0; i < 2 && (*node)->operands[i]; i++) (*node)->operands[i]->users++;
    array_each (node, &self->nodes) {
        (*node)->visit = (*node)->users;
        if (!(*node)->users) array_push(self->arena, &ready[lane[(*node)->kind]], *node);
    }
    while (ready[0].count || ready[1].count || ready[2].count) {
        int first = ready[0].count ? 0 : ready[1].count ? 1 : 2;
        WordNode *node = array_pop(&ready[first]);
        array_push(self->arena, &order, node);
        for (int i = 0; i < 2 && node->operands[i]; i++)
            if (--node->operands[i]->visit == 0)
                array_push(self->arena, &ready[lane[node->operands[i]->kind]], node->operands[i]);
    }
    self->nodes = order;
}

Network network_build(Literals *literals, const Pins *pins, Accuracy *accuracy) {
    Arena *arena = &literals->solver->work.branch, *scratch = &literals->solver->work.scratch;
    Network self = {
        literals->solver,           arena, literals, pins, accuracy, .by_term = {.arena = arena},
        .visited = {.arena = arena}};
    uint32_t disequalities = 0;
    array_each (literal, &literals->list)
        disequalities += !literal->truth && is_word_equation(literal->formula);
    Progress progress = {&self, .has_many_disequalities =
                                    disequalities > self.solver->work.options.eager_disequalities};
    ArenaMark mark = arena_mark(scratch);
    while (advance(&progress)) arena_release(scratch, mark);
    equations_define(&self, &progress.equations);
    arena_release(scratch, mark);
    schedule(&self);
    return self;
}
