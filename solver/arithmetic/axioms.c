#include "solver/arithmetic/axioms.h"

#include "analysis/encoding/encoding.h"

// Built by hand, since the rewriter knows these bounds and would drop them.
static const Term *within(Rewriter *plain, const Term *term, Interval range) {
    const Term *low = make_bool(plain, true), *high = low;
    if (range.low != INT64_MIN)
        low = term_make(plain->store, OP_LESS_EQUAL, &sort_bool,
                        TERMS(make_number(plain, range.low), term));
    if (range.high != INT64_MAX)
        high = term_make(plain->store, OP_LESS_EQUAL, &sort_bool,
                         TERMS(term, make_number(plain, range.high)));
    return make_and(plain, TERMS(low, high));
}

static const Term *contains(Rewriter *plain, const Term *whole, const Term *part) {
    Op op = whole->sort == &sort_string ? OP_STR_CONTAINS : OP_SEQ_CONTAINS;
    return rewrite_top(plain, term_make(plain->store, op, &sort_bool, TERMS(whole, part)));
}

// How many matches fit into the subject.
static const Term *matches_axiom(Rewriter *plain, Step step, const Term *matches) {
    const Regex *regex = rewriter_regex(plain, step.pattern);
    int64_t shortest = regex ? regex->shortest : 1;
    if (step.pattern->op == OP_STRING) shortest = (int64_t)step.pattern->word.length;
    return make_at_most(plain, make_scaled(plain, matches, integer_of(shortest > 1 ? shortest : 1)),
                        make_length(plain, step.subject));
}

static const Term *length_axiom(Rewriter *plain, const Term *length) {
    const Term *word = length->args[0], *zero = make_number(plain, 0), *one = make_number(plain, 1);
    const Term *definition = length_definition(plain, word);
    if (definition) return term_make(plain->store, OP_EQUAL, &sort_bool, TERMS(length, definition));
    Step step = encoding_step(word);
    switch (step.kind) {
    case STEP_ELEM:
        return make_or(plain,
                       TERMS(make_in_range(plain, step.index, make_length(plain, step.subject)),
                             make_at_most(plain, length, zero)));
    case STEP_SPLIT: return matches_axiom(plain, step, make_subtract(plain, length, one));
    case STEP_MATCH_ALL: return matches_axiom(plain, step, length);
    case STEP_FILTER: return make_at_most(plain, length, make_length(plain, step.subject));
    case STEP_FROM_CODE:
        return make_equal(plain, make_below(plain, zero, length),
                          make_in_range(plain, step.index, make_number(plain, LETTER_MAX + 1)));
    case STEP_FROM_INT:
        return make_equal(plain, make_below(plain, zero, length),
                          make_at_most(plain, zero, step.index));
    case STEP_REPLACE:
        if (step.pattern->sort == &sort_regex) break;
        const Term *growth = make_subtract(plain, make_length(plain, step.replacement),
                                           make_length(plain, step.pattern));
        growth = make_ite(plain, contains(plain, step.subject, step.pattern), growth, zero);
        return make_equal(plain, length,
                          make_add(plain, TERMS(make_length(plain, step.subject), growth)));
    default: break;
    }
    return make_bool(plain, true);
}

static const Term *measure_axiom(Rewriter *plain, const Term *measure) {
    Step step = encoding_step(measure);
    if (step.kind == STEP_LENGTH) return length_axiom(plain, measure);
    if (!step.subject) return make_bool(plain, true);
    const Term *zero = make_number(plain, 0), *length = make_length(plain, step.subject);
    const Term *found = make_at_most(plain, zero, measure);
    if (step.kind == STEP_TO_CODE)
        return make_equal(plain, found, make_equal(plain, length, make_number(plain, 1)));
    if (step.kind == STEP_TO_INT)
        return make_implies(plain, found, make_below(plain, zero, length));
    const Term *end = make_add(plain, TERMS(measure, make_length(plain, step.pattern)));
    return make_and(plain,
                    TERMS(make_equal(plain, found, contains(plain, step.subject, step.pattern)),
                          make_implies(plain, found, make_at_most(plain, end, length))));
}

static const Term *atom_axiom(Rewriter *plain, const Term *atom) {
    Step step = encoding_step(atom);
    if (atom->op == OP_EQUAL && term_is_text(atom->args[0])) {
        const Term *a = make_length(plain, atom->args[0]), *b = make_length(plain, atom->args[1]);
        const Term *same = make_equal(plain, a, b), *zero = make_number(plain, 0);
        return make_and(
            plain,
            TERMS(make_implies(plain, atom, same),
                  make_implies(plain, make_at_most(plain, make_add(plain, TERMS(a, b)), zero),
                               atom)));
    }
    if (step.kind == STEP_COMPARE && atom->op != OP_STR_LESS) {
        const Term *part = make_length(plain, step.pattern);
        return make_and(
            plain,
            TERMS(make_implies(plain, atom,
                               make_at_most(plain, part, make_length(plain, step.subject))),
                  make_implies(plain, make_at_most(plain, part, make_number(plain, 0)), atom)));
    }
    const Regex *regex = atom->op == OP_STR_IN_RE ? rewriter_regex(plain, step.pattern) : NULL;
    if (!regex) return make_bool(plain, true);
    const Term *length = make_length(plain, step.subject);
    Interval range = {regex->shortest,
                      regex->longest == REGEX_UNBOUNDED ? INT64_MAX : regex->longest};
    const Term *empty = make_at_most(plain, length, make_number(plain, 0));
    return make_and(
        plain, TERMS(make_implies(plain, atom, within(plain, length, range)),
                     make_implies(plain, empty, regex->nullable ? atom : make_not(plain, atom))));
}

const Term *axiom_of(Solver *solver, const Term *term) {
    Rewriter *plain = &solver->plain;
    ArenaMark mark = arena_mark(&solver->work.scratch);
    const Term *axiom = term->sort == &sort_bool
                            ? atom_axiom(plain, term)
                            : make_and(plain, TERMS(within(plain, term, interval_of(plain, term)),
                                                    measure_axiom(plain, term)));
    arena_release(&solver->work.scratch, mark);
    return axiom;
}

void axioms_assert(Smt *smt, uint32_t *done) {
    while (*done < smt->opaque.count) {
        const Term *axiom = axiom_of(smt->solver, smt->opaque.items[(*done)++]);
        if (axiom->op != OP_TRUE) smt_assert(smt, smt_translate(smt, axiom));
    }
}
