#include "solver/operators/axioms.h"

#include "solver/operators/operator.h"

const Term *axiom_within(Rewriter *plain, const Term *term, Interval range) {
    const Term *low = make_bool(plain, true), *high = low;
    if (range.low != INT64_MIN)
        low = term_make(plain->store, OP_LESS_EQUAL, &sort_bool,
                        TERMS(make_number(plain, range.low), term));
    if (range.high != INT64_MAX)
        high = term_make(plain->store, OP_LESS_EQUAL, &sort_bool,
                         TERMS(term, make_number(plain, range.high)));
    return make_and(plain, TERMS(low, high));
}

const Term *axiom_of(Rewriter *plain, const Term *term) {
    const OperatorRules *rules = operator_rules(term->op);
    ArenaMark mark = arena_mark(&plain->work->scratch);
    const Term *axiom = rules->axiom ? rules->axiom(plain, term) : NULL;
    if (!axiom) axiom = make_bool(plain, true);
    if (term->sort == &sort_int)
        axiom = make_and(plain, TERMS(axiom_within(plain, term, interval_of(plain, term)), axiom));
    arena_release(&plain->work->scratch, mark);
    solution_check(plain->work->solution, axiom, "an axiom");
    return axiom;
}

void axioms_assert(Rewriter *plain, Smt *smt, uint32_t *done) {
    for (; *done < smt->opaque.count; ++*done) {
        const Term *axiom = axiom_of(plain, smt->opaque.items[*done]);
        if (axiom->op != OP_TRUE) smt_assert(smt, smt_translate(smt, axiom));
    }
}
