#include "solver/engines/propagation/literals.h"

#include "analysis/term/walk.h"
#include "solver/operators/membership.h"

bool is_arithmetic(Solver *solver, const Term *term) {
    ArenaMark mark = arena_mark(&solver->work.scratch);
    TermWalk walk = term_walk(&solver->work.scratch, term, &solver->traits);
    walk.descends = smt_interprets;
    for (const Term *next; (next = term_walk_next(&walk));) {
        bool interpreted = smt_interprets(next);
        bool result = interpreted || next->sort == &sort_int || term_is_variable(next);
        for (uint32_t i = 0; interpreted && i < next->count; i++)
            result &= map_find(&solver->traits, next->args[i]->id)->number != 0;
        map_slot(&solver->traits, next->id)->number = result;
    }
    arena_release(&solver->work.scratch, mark);
    return map_find(&solver->traits, term->id)->number;
}

Literals literals_new(Solver *solver, Smt *assignment) {
    Map empty = {.arena = &solver->work.branch};
    return (Literals){solver, assignment, .truths = empty, .indices = empty};
}

static const Term *without_not(const Term *formula, bool *truth) {
    for (; formula->op == OP_NOT; formula = formula->args[0]) *truth = !*truth;
    return formula;
}

// With no assignment, a formula that is still open has the value that is wished for.
static bool truth_of(Literals *self, const Term *formula, bool wish) {
    if (self->assignment)
        return smt_truth(self->assignment, smt_translate(self->assignment, formula));
    bool positive = true;
    const MapValue *known = map_find(&self->truths, without_not(formula, &positive)->id);
    return known ? (known->number != 0) == positive : wish;
}

static uint32_t add(Literals *self, Literal literal) {
    MapValue *index = map_slot(&self->indices, literal.formula->id);
    if (!index->number) {
        index->number = self->list.count + 1;
        array_push(self->indices.arena, &self->list, literal);
    }
    return (uint32_t)index->number - 1;
}

static bool is_literal(Literals *self, const Term *formula, bool truth) {
    if (!smt_interprets(formula) || (formula->count && formula->args[0]->sort == &sort_int))
        return true;
    if (formula->op == (truth ? OP_AND : OP_OR) || !formula->count) return false;
    return membership_of(&self->solver->encoder, formula) ||
           (self->assignment && is_arithmetic(self->solver, formula));
}

// One that is justified already is the best reason, since it adds no literal.
static const Term *deciding_argument(Literals *self, const Term *formula, bool truth) {
    for (uint32_t i = 0; i < formula->count; i++) {
        bool wanted = truth;
        const MapValue *known = map_find(&self->truths, without_not(formula->args[i], &wanted)->id);
        if (known && (known->number != 0) == wanted) return formula->args[i];
    }
    for (uint32_t i = 0; i + 1 < formula->count; i++)
        if (truth_of(self, formula->args[i], truth) == truth) return formula->args[i];
    return formula->args[formula->count - 1];
}

typedef Array(Literal) Goals;

static void expand(Literals *self, Goals *goals, const Term *formula, bool truth) {
    Arena *arena = self->truths.arena;
    const Term *const *args = formula->args;
    if (formula->count == 0) {
        self->clash |= truth != (formula->op == OP_TRUE);
    } else if (formula->op == (truth ? OP_AND : OP_OR)) {
        for (uint32_t i = formula->count; i-- > 0;)
            array_push(arena, goals, (Literal){args[i], truth, true});
    } else if (formula->op == OP_AND || formula->op == OP_OR) {
        array_push(arena, goals, (Literal){deciding_argument(self, formula, truth), truth, true});
    } else if (formula->op == OP_ITE) {
        bool test = truth_of(self, args[0], true);
        array_push(arena, goals, (Literal){args[test ? 1 : 2], truth, true});
        array_push(arena, goals, (Literal){args[0], test, true});
    } else {
        bool first = truth_of(self, args[0], truth_of(self, args[1], true) == truth);
        array_push(arena, goals, (Literal){args[1], first == truth, true});
        array_push(arena, goals, (Literal){args[0], first, true});
    }
}

void literals_justify(Literals *self, const Term *formula, bool truth) {
    Goals goals = {0};
    array_push(self->truths.arena, &goals, (Literal){formula, truth, true});
    while (goals.count) {
        Literal goal = array_pop(&goals);
        budget_spend(&self->solver->work.budget, 1);
        goal.formula = without_not(goal.formula, &goal.truth);
        const MapValue *known = map_find(&self->truths, goal.formula->id);
        if (known) {
            self->clash |= (known->number != 0) != goal.truth;
            continue;
        }
        map_slot(&self->truths, goal.formula->id)->number = goal.truth;
        if (is_literal(self, goal.formula, goal.truth))
            add(self, goal);
        else
            expand(self, &goals, goal.formula, goal.truth);
    }
}

uint32_t literals_choose(Literals *self, const Term *condition, bool *truth) {
    bool inner = *truth = truth_of(self, condition, true);
    literals_justify(self, condition, *truth);
    condition = without_not(condition, &inner);
    return add(self, (Literal){condition, inner, false});
}
