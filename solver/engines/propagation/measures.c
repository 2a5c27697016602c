// Ties integers to words: each measure is a register of an automaton that accepts every word.
#include "analysis/encoding/encoding.h"
#include "solver/automata/scan.h"
#include "solver/automata/shapes.h"
#include "solver/engines/propagation/network.h"
#include "solver/operators/preimages.h"

// Roles of a term's registers. Those of to_int follow, a new run for each number of digits.
enum { ROLE_VALUE, ROLE_FIRST_NUMBER = 8 };

// Each prefix of the digits has a variable. Z3 branches on those, and so finds the digits of a
// value one by one, where a single sum with powers of ten would be a knapsack problem to it.
static void tie_number(Network *self, WordNode *node, const Term *owner, const Term *value) {
    Solver *solver = self->solver;
    Rewriter *plain = &solver->plain;
    Ids registers = {0};
    for (uint32_t i = 0; i <= solver->digits; i++)
        network_register(self, owner, ROLE_FIRST_NUMBER * solver->digits + i, NULL, &registers);
    const Term *const *digits = solver->registers.items + registers.items[0];
    const Term *prefix = make_number(plain, 0), *limit = make_number(plain, 1);
    for (uint32_t i = solver->digits; i-- > 0;) {
        const Term *longer = term_fresh(solver->store, "prefix", &sort_int);
        const Term *sum =
            make_add(plain, TERMS(make_scaled(plain, prefix, integer_of(10)), digits[i]));
        network_fact(self, make_equal(plain, longer, sum), NULL);
        network_fact(self, make_at_most(plain, digits[i], make_number(plain, 9)), NULL);
        network_fact(self, make_at_most(plain, make_number(plain, i ? 0 : -1), digits[i]), NULL);
        prefix = longer;
        limit = make_scaled(plain, limit, integer_of(10));
    }
    const Term *fits = make_at_most(plain, digits[solver->digits], make_number(plain, 0));
    network_fact(
        self,
        make_ite(plain, fits, make_equal(plain, value, prefix), make_at_most(plain, limit, value)),
        NULL);
    network_give(self, node, number_automaton(&solver->work, solver->digits, registers.items[0]),
                 NULL, registers);
    array_push(self->arena, &self->numbers, fits);
}

static void tie_code(Network *self, WordNode *node, const Term *owner, const Term *value) {
    Ids registers = {0};
    uint32_t reg = network_register(self, owner, ROLE_VALUE, value, &registers);
    network_give(self, node, code_automaton(&self->solver->work, reg), NULL, registers);
}

void measure_tie(Network *self, const Term *measure) {
    Workspace *work = &self->solver->work;
    Step step = encoding_step(measure);
    Word pattern = {0};
    if (!step.subject ||
        (step.pattern && !rewriter_word(&self->solver->plain, step.pattern, &pattern))) {
        network_set_aside(self, measure,
                          step.subject ? "a pattern is not constant"
                                       : "an integer here is undefined or too large");
        return;
    }
    const Term *definition =
        step.kind == STEP_LENGTH ? length_definition(&self->solver->plain, step.subject) : NULL;
    if (definition) {
        network_fact(
            self, term_make(self->solver->store, OP_EQUAL, &sort_bool, TERMS(measure, definition)),
            NULL);
        return;
    }
    WordNode *node = network_node(self, step.subject);
    if (step.kind == STEP_TO_INT) {
        tie_number(self, node, measure, measure);
    } else if (step.kind == STEP_TO_CODE) {
        tie_code(self, node, measure, measure);
    } else {
        Ids registers = {0};
        uint32_t reg = network_register(self, measure, ROLE_VALUE, measure, &registers);
        const Automaton *automaton =
            step.kind == STEP_LENGTH
                ? automaton_format(work, node->sequence, cost_of(work, reg, 1, 0))
                : scan_index(work, automaton_word(work, pattern), node->sequence, reg);
        network_give(self, node, automaton, NULL, registers);
    }
}

void measure_source(Network *self, WordNode *node) {
    Rewriter *plain = &self->solver->plain;
    RegexStore *store = self->solver->work.regexes;
    const Term *term = node->term, *none = make_number(plain, -1);
    const Regex *results = store->any_letter;
    if (term->op == OP_STR_FROM_CODE) {
        tie_code(self, node, term, make_code(plain, term));
    } else {
        tie_number(self, node, term,
                   make_ite(plain, make_below(plain, none, term->args[0]), term->args[0], none));
        const Regex *digits = regex_loop(store, regex_range(store, '0', '9'), 0, REGEX_UNBOUNDED);
        results =
            regex_union(store, REGEXES(regex_range(store, '0', '0'),
                                       regex_concat(store, regex_range(store, '1', '9'), digits)));
    }
    network_give(self, node, language_of_regex(self->solver, regex_loop(store, results, 0, 1)),
                 NULL, (Ids){0});
}

void measure_difference(Network *self, const Term *equation, Reason *reason) {
    Solver *solver = self->solver;
    const Term *positions[2], *letters[2];
    for (uint32_t side = 0; side < 2; side++) {
        Ids registers = {0};
        uint32_t position = network_register(self, equation, 2 * side, NULL, &registers);
        uint32_t letter = network_register(self, equation, 2 * side + 1, NULL, &registers);
        WordNode *node = network_node(self, equation->args[side]);
        network_give(self, node,
                     position_automaton(&solver->work, node->sequence, position, letter), NULL,
                     registers);
        positions[side] = solver->registers.items[position];
        letters[side] = solver->registers.items[letter];
    }
    network_fact(self, make_equal(&solver->plain, positions[0], positions[1]), reason);
    network_fact(self, make_not(&solver->plain, make_equal(&solver->plain, letters[0], letters[1])),
                 reason);
}
