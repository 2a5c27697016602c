#include "solver/operators/axioms.h"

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

// The fewest letters that so many matches take.
static const Term *matched_letters(Rewriter *plain, Step step, const Term *matches) {
    const Regex *regex = rewriter_regex(plain, step.pattern);
    int64_t shortest = regex ? regex->shortest : 1;
    if (step.pattern->op == OP_STRING) shortest = (int64_t)step.pattern->word.length;
    return make_scaled(plain, matches, integer_of(shortest > 1 ? shortest : 1));
}

static const Term *matches_axiom(Rewriter *plain, Step step, const Term *matches) {
    return make_at_most(plain, matched_letters(plain, step, matches),
                        make_length(plain, step.subject));
}

// The number of letters in all elements of a sequence.
static const Term *letters_in(Rewriter *plain, const Term *sequence) {
    return make_length(
        plain, rewrite_top(plain, term_make(plain->store, OP_SEQ_JOIN, &sort_string,
                                            TERMS(sequence, make_empty(plain, &sort_string)))));
}

static const Term *letters_axiom(Rewriter *plain, const Term *letters, const Term *sequence) {
    Step step = encoding_step(sequence);
    Terms parts = {0};
    for (uint32_t i = 0; is_concat(sequence) && i < sequence->count; i++)
        array_push(&plain->work->scratch, &parts, letters_in(plain, sequence->args[i]));
    switch (step.kind) {
    case STEP_CONCAT: return make_equal(plain, letters, make_add(plain, parts.items, parts.count));
    case STEP_REVERSE: return make_equal(plain, letters, letters_in(plain, step.subject));
    case STEP_FILTER:
    case STEP_WINDOW: return make_at_most(plain, letters, letters_in(plain, step.subject));
    case STEP_MATCH_ALL: return make_at_most(plain, letters, make_length(plain, step.subject));
    case STEP_WRITE:
        return make_at_most(plain, letters,
                            make_add(plain, TERMS(letters_in(plain, step.subject),
                                                  make_length(plain, step.replacement))));
    case STEP_SPLIT: {
        const Term *matches =
            make_subtract(plain, make_length(plain, sequence), make_number(plain, 1));
        const Term *least = make_add(plain, TERMS(letters, matched_letters(plain, step, matches)));
        return (step.pattern->op == OP_STRING ? make_equal : make_at_most)(
            plain, least, make_length(plain, step.subject));
    }
    default: return make_bool(plain, true);
    }
}

static const Term *join_axiom(Rewriter *plain, const Term *length, Step step) {
    const Term *zero = make_number(plain, 0), *count = make_length(plain, step.subject);
    const Term *none = make_at_most(plain, count, zero);
    if (step.pattern->op != OP_STRING) return make_bool(plain, true);
    if (!step.pattern->word.length)
        return make_and(plain, TERMS(make_implies(plain, none, make_at_most(plain, length, zero)),
                                     letters_axiom(plain, length, step.subject)));
    const Term *separators = make_scaled(plain, make_subtract(plain, count, make_number(plain, 1)),
                                         integer_of((int64_t)step.pattern->word.length));
    return make_equal(plain, length,
                      make_add(plain, TERMS(letters_in(plain, step.subject),
                                            make_ite(plain, none, zero, separators))));
}

static const Term *length_axiom(Rewriter *plain, const Term *length) {
    const Term *word = length->args[0], *zero = make_number(plain, 0), *one = make_number(plain, 1);
    const Term *definition = length_definition(plain, word);
    if (definition) return term_make(plain->store, OP_EQUAL, &sort_bool, TERMS(length, definition));
    Step step = encoding_step(word);
    switch (step.kind) {
    case STEP_ELEM:
        return make_at_most(
            plain, length,
            make_ite(plain, make_in_range(plain, step.index, make_length(plain, step.subject)),
                     letters_in(plain, step.subject), zero));
    case STEP_JOIN: return join_axiom(plain, length, step);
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
