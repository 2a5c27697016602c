// Positive equations become definitions of variables, as far as the network stays acyclic.
#include "solver/automata/shapes.h"
#include "solver/engines/propagation/relaxed.h"

static WordNode *resolve(Network *self, WordNode *node, Reason **reason) {
    for (; node->kind == WORD_ALIAS; node = node->operands[0])
        *reason = reason_union(self->arena, *reason, node->reason);
    return node;
}

static bool reaches(Network *self, WordNode *from, const WordNode *to, uint32_t visit) {
    Array(WordNode *) stack = {0};
    array_push(&self->solver->work.scratch, &stack, from);
    while (stack.count) {
        WordNode *node = array_pop(&stack);
        if (node == to) return true;
        if (node->visit == visit) continue;
        node->visit = visit;
        budget_spend(&self->solver->work.budget, 1);
        for (int i = 0; i < 2 && node->operands[i]; i++)
            array_push(&self->solver->work.scratch, &stack, node->operands[i]);
    }
    return false;
}

static void define(WordNode *variable, WordNode *value, Reason *reason) {
    variable->kind = WORD_ALIAS;
    variable->free = false;
    variable->operands[0] = value;
    variable->reason = reason;
}

static bool is_constant(const WordNode *node) {
    return node->term && term_is_ground(node->term) && node->kind == WORD_INPUT;
}

// A variable that equals a constant is that constant, and its other equations are memberships.
static void define_constants(Network *self) {
    for (uint32_t i = 0; i < self->literals->list.count; i++) {
        Literal literal = self->literals->list.items[i];
        const Term *formula = literal.formula;
        if (!literal.truth || formula->op != OP_EQUAL || !term_is_text(formula->args[0]) ||
            !term_is_ground(formula->args[1]))
            continue;
        WordNode *variable = map_get(&self->by_term, formula->args[0]->id);
        if (!variable || !variable->free) continue;
        bool is_new = !map_find(&self->by_term, formula->args[1]->id);
        WordNode *constant = network_node(self, formula->args[1]);
        if (is_new) node_define(self, constant);
        if (is_constant(constant)) define(variable, constant, reason_of(self->arena, i));
    }
}

static void equate(Network *self, uint32_t index, uint32_t *visit) {
    const Term *formula = self->literals->list.items[index].formula;
    Reason *reason = reason_of(self->arena, index);
    WordNode *sides[] = {
        resolve(self, network_node(self, formula->op == OP_APPLY ? formula : formula->args[0]),
                &reason),
        resolve(self, network_node(self, formula->args[1]), &reason)};
    if (sides[0] == sides[1]) return;
    for (int i = 0; i < 2; i++) {
        if (!sides[i]->free || reaches(self, sides[!i], sides[i], ++*visit)) continue;
        define(sides[i], sides[!i], reason);
        return;
    }
    for (int i = 0; i < 2; i++) {
        if (!is_constant(sides[i])) continue;
        network_give(self, sides[!i], automaton_word(&self->solver->work, sides[i]->word), reason,
                     (Ids){0});
        return;
    }
    network_relax(self, formula,
                  "an equation defines no variable, or defines one twice or in a cycle");
    Relaxed *relaxed = &array_last(&self->relaxed);
    relaxed->sides[0] = sides[0];
    relaxed->sides[1] = sides[1];
    relaxed->reason = reason;
    if (formula->op == OP_EQUAL)
        relaxed_count_letters(self, formula, reason_of(self->arena, index));
}

void equations_define(Network *self, const Ids *literals) {
    uint32_t visit = 0;
    if (literals->count) define_constants(self);
    array_each (index, literals) equate(self, *index, &visit);
}
