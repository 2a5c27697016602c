// The automata of memberships. A loop with a large count is not unrolled where it runs at most
// once: one register counts its rounds, and another whether it is entered.
#include "solver/automata/determinise.h"
#include "solver/automata/from_regex.h"
#include "solver/automata/product.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"
#include "solver/engines/propagation/network.h"
#include "solver/operators/membership.h"

enum { LARGEST_UNROLLED_LOOP = 600, COUNTING_DEPTH = 16 };

typedef struct {
    Network *network;
    const Term *owner;
    Reason *reason;
    uint32_t role;
    Ids registers;
} Counting;

static const Automaton *language_within(Solver *solver, const Regex *regex, uint32_t limit) {
    Workspace *work = &solver->work;
    const Automaton *automaton = map_get(&solver->languages, regex->id);
    if (automaton) return automaton;
    ArenaMark mark = arena_mark(&work->branch);
    automaton = automaton_of_regex(work, regex, limit);
    if (automaton) automaton = automaton_copy(&work->lasting, automaton_reduce(work, automaton));
    arena_release(&work->branch, mark);
    map_put(&solver->languages, regex->id, automaton);
    return automaton;
}

const Automaton *language_of_regex(Solver *solver, const Regex *regex) {
    return language_within(solver, regex, NO_LIMIT);
}

static const Regex *mark(Counting *self, const Term **value) {
    Solver *solver = self->network->solver;
    uint32_t reg =
        network_register(self->network, self->owner, self->role++, NULL, &self->registers);
    uint32_t letter = LETTER_MARK + cost_of(&solver->work, reg, 1, 0);
    *value = solver->registers.items[reg];
    return regex_range(solver->work.regexes, letter, letter);
}

static const Regex *count_loop(Counting *self, const Regex *loop) {
    Rewriter *plain = &self->network->solver->plain;
    RegexStore *store = plain->work->regexes;
    const Term *entered = NULL, *rounds = NULL;
    const Regex *enter = mark(self, &entered), *round = mark(self, &rounds);
    network_fact(self->network,
                 make_at_most(plain, make_scaled(plain, entered, integer_of(loop->low)), rounds),
                 self->reason);
    if (loop->high != REGEX_UNBOUNDED)
        network_fact(
            self->network,
            make_at_most(plain, rounds, make_scaled(plain, entered, integer_of(loop->high))),
            self->reason);
    return regex_concat(
        store, enter,
        regex_loop(store, regex_concat(store, round, loop->args[0]), 0, REGEX_UNBOUNDED));
}

// No part that gets a mark may be nullable next to Σ*, or the store would drop it: hence `enter`.
static const Regex *count_loops(Counting *self, const Regex *regex, int depth) {
    Workspace *work = &self->network->solver->work;
    if (regex->kind == REGEX_LOOP) {
        uint32_t count = regex->high == REGEX_UNBOUNDED ? regex->low : regex->high;
        return count > LARGEST_UNROLLED_LOOP ? count_loop(self, regex) : regex;
    }
    if (depth == COUNTING_DEPTH || (regex->kind != REGEX_CONCAT && regex->kind != REGEX_UNION))
        return regex;
    Regexes parts = {0};
    const Regex *rest = regex;
    for (uint32_t i = 0; regex->kind == REGEX_UNION && i < regex->count; i++)
        array_push(&work->scratch, &parts, regex->args[i]);
    for (; rest->kind == REGEX_CONCAT; rest = rest->args[1])
        array_push(&work->scratch, &parts, rest->args[0]);
    if (regex->kind == REGEX_CONCAT) array_push(&work->scratch, &parts, rest);
    uint32_t before = self->role;
    budget_spend(&work->budget, parts.count);
    array_each (part, &parts) *part = count_loops(self, *part, depth + 1);
    if (self->role == before) return regex;
    if (regex->kind == REGEX_UNION) return regex_union(work->regexes, parts.items, parts.count);
    for (rest = work->regexes->epsilon; parts.count;)
        rest = regex_concat(work->regexes, array_pop(&parts), rest);
    return rest;
}

void language_give(Network *self, Literal literal, Reason *reason) {
    Solver *solver = self->solver;
    Workspace *work = &solver->work;
    const Membership *membership = membership_of(solver, literal.formula);
    WordNode *node = network_node(self, membership->subject);
    if (node->sequence) {
        const Automaton *automaton = language_of_regex(solver, membership->regex);
        if (membership->negated == literal.truth)
            automaton =
                automaton_product(work, automaton_complement(work, automaton, LETTER_DAGGER),
                                  automaton_format(work, true, 0), NO_LIMIT);
        network_give(self, node, automaton, reason, (Ids){0});
        return;
    }
    const Regex *regex =
        literal.truth ? membership->regex : regex_complement(work->regexes, membership->regex);
    Counting counting = {self,
                         literal.truth ? literal.formula
                                       : make_not(&solver->plain, literal.formula),
                         reason,
                         0,
                         {0}};
    for (uint32_t i = 0; i < (regex->kind == REGEX_INTER ? regex->count : 1); i++) {
        counting.registers = (Ids){0};
        const Regex *part =
            count_loops(&counting, regex->kind == REGEX_INTER ? regex->args[i] : regex, 0);
        const Automaton *automaton = language_within(solver, part, solver->language_states);
        if (automaton) network_give(self, node, automaton, reason, counting.registers);
        self->omits_language |= !automaton;
    }
}
