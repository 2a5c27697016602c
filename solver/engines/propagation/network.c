#include "solver/engines/propagation/network.h"

#include "analysis/encoding/encoding.h"
#include "solver/operators/membership.h"

// Up to this length or index, states prune better than registers do even when Z3 is needed anyway.
enum { ALWAYS_UNROLLED = 6 };

// Each disequality multiplies the states of its sides. Of more, each waits until a model breaks it.
enum { FEW_DIFFERENCES = 3 };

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

void network_set_aside(Network *self, const Term *term, const char *why) {
    array_push(self->arena, &self->asides, (Aside){.term = term, .why = why});
}

uint32_t network_register(Network *self, const Term *owner, uint32_t role, const Term *value,
                          Ids *list) {
    Solver *solver = self->solver;
    MapValue *number = map_slot(&solver->register_numbers, map_pair(owner->id, role));
    if (!number->number) {
        array_push(&solver->work.lasting, &solver->registers,
                   value ? value : term_fresh(solver->store, "register", &sort_int));
        number->number = solver->registers.count;
    }
    uint32_t reg = (uint32_t)number->number - 1;
    array_push(self->arena, list, reg);
    self->needs_arithmetic = true;
    if (value) network_need(self, value);
    return reg;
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

void network_need(Network *self, const Term *integer) {
    Terms stack = {0};
    array_push(self->arena, &stack, integer);
    while (stack.count) {
        const Term *term = array_pop(&stack);
        if (term_is_variable(term) || !map_add(&self->visited, term->id)) continue;
        budget_spend(&self->solver->work.budget, 1);
        if (!smt_interprets(term)) {
            array_push(self->arena, &self->measures, term);
        } else if (term->op == OP_ITE && !is_arithmetic(self->solver, term->args[0])) {
            bool truth = false;
            uint32_t choice = literals_choose(self->literals, term->args[0], &truth);
            add_fact(self, term->args[0], truth, reason_of(self->arena, choice));
            array_push(self->arena, &stack, term->args[truth ? 1 : 2]);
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
    bool has_many_differences;
} Progress;

// A window's length follows from arithmetic, which is cheaper than a window that needs registers.
static bool is_plain_counting(const Membership *membership, const Term *formula) {
    const Term *subject = membership->subject;
    if (subject->op != OP_STR_SUBSTR && subject->op != OP_SEQ_EXTRACT) return true;
    if (encoding_step(formula->args[0]).kind != STEP_LENGTH) return true;
    return subject->args[1]->op == OP_INTEGER && subject->args[2]->op == OP_INTEGER;
}

static void take_difference(Progress *progress, const Term *equation, Reason *reason) {
    Network *self = progress->network;
    if (!progress->has_many_differences || map_find(&self->solver->differences, equation->id)) {
        measure_difference(self, equation, reason);
        return;
    }
    network_node(self, equation->args[0]);
    network_node(self, equation->args[1]);
    array_push(self->arena, &self->omitted_differences, equation);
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
    const Membership *membership = membership_of(self->solver, formula);
    bool is_equation = is_word_equation(formula);
    if (smt_interprets(formula) || term_is_variable(formula))
        add_fact(self, formula, literal.truth, reason);
    if (membership && is_plain_counting(membership, formula)) {
        if (membership->unrolled > ALWAYS_UNROLLED && is_arithmetic(self->solver, formula))
            array_push(self->arena, &progress->countings, index);
        else
            language_give(self, literal, reason);
    } else if (smt_interprets(formula)) {
        network_need(self, formula);
        self->needs_arithmetic = true;
    } else if (is_equation && !literal.truth) {
        take_difference(progress, formula, reason);
    } else if (literal.truth && (is_equation || (formula->op == OP_APPLY && formula->count))) {
        WordNode *first = network_node(self, formula->op == OP_APPLY ? formula : formula->args[0]);
        if (formula->op == OP_APPLY) first->reason = reason; // a partial one constrains its input
        network_node(self, formula->args[1]);
        array_push(self->arena, &progress->equations, index);
    } else if (!term_is_variable(formula)) {
        network_set_aside(self, formula, why_outside(formula));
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
    static const int lane[] = {[NODE_INPUT] = 2, [NODE_CONCAT] = 1, [NODE_FILL] = 1};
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

Network network_build(Literals *literals, const Pins *pins) {
    Arena *arena = &literals->solver->work.branch, *scratch = &literals->solver->work.scratch;
    Network self = {literals->solver,           arena, literals, pins, .by_term = {.arena = arena},
                    .visited = {.arena = arena}};
    uint32_t differences = 0;
    array_each (literal, &literals->list)
        differences += !literal->truth && is_word_equation(literal->formula);
    Progress progress = {.network = &self, .has_many_differences = differences > FEW_DIFFERENCES};
    ArenaMark mark = arena_mark(scratch);
    while (advance(&progress)) arena_release(scratch, mark);
    equations_define(&self, &progress.equations);
    arena_release(scratch, mark);
    schedule(&self);
    return self;
}
