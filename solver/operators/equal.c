// = and distinct. Two words differ exactly if they have different letters at some position, with -1
// for the letter at the end: a register on each side guesses the position, and one takes the
// letter.
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

bool is_word_equation(const Term *formula) {
    return formula->op == OP_EQUAL && term_is_text(formula->args[0]) &&
           !term_is_ground(formula->args[1]);
}

// Cancels what both lists have at their start, or at their end. False if they clash there.
static bool cancel(Rewriter *self, Terms *sides, bool at_end, Terms *equations) {
    while (sides[0].count && sides[1].count) {
        const Term **ends[2];
        for (int i = 0; i < 2; i++) ends[i] = at_end ? &array_last(&sides[i]) : sides[i].items;
        const Term *a = *ends[0], *b = *ends[1];
        size_t common = SIZE_MAX;
        if (a->op == OP_STRING && b->op == OP_STRING) {
            common = a->word.length < b->word.length ? a->word.length : b->word.length;
            if (!word_equal(word_slice(a->word, at_end ? a->word.length - common : 0, common),
                            word_slice(b->word, at_end ? b->word.length - common : 0, common)))
                return false;
        } else if (a->op == OP_SEQ_UNIT && b->op == OP_SEQ_UNIT) {
            array_push(&self->work->scratch, equations, make_equal(self, a->args[0], b->args[0]));
        } else if (a != b) {
            break;
        }
        for (int i = 0; i < 2; i++) {
            Word word = common == SIZE_MAX ? (Word){0} : (*ends[i])->word;
            if (word.length > common) {
                *ends[i] = term_string(self->store,
                                       word_slice(word, at_end ? 0 : common, word.length - common));
            } else {
                sides[i].count--;
                sides[i].items += !at_end;
            }
        }
    }
    return true;
}

// Whether the literal pieces occur in `word`, in their order.
static bool literal_pieces_fit(const Term *concat, Word word) {
    size_t at = 0;
    for (uint32_t i = 0; i < concat->count; i++) {
        if (concat->args[i]->op != OP_STRING) continue;
        at = word_find(word, concat->args[i]->word, at);
        if (at == WORD_ABSENT) return false;
        at += concat->args[i]->word.length;
    }
    return true;
}

static const Term *equation(Rewriter *self, const Term *a, const Term *b) {
    if (a == b) return make_bool(self, true);
    if (term_is_ground(a) == term_is_ground(b) ? a->id > b->id : term_is_ground(a)) {
        const Term *first = b;
        b = a;
        a = first;
    }
    const Term *length_a = make_length(self, a), *length_b = make_length(self, b);
    const Term *same_length = make_equal(self, length_a, length_b);
    if (same_length->op == OP_FALSE) return same_length;
    // A variable's equation stays as it is, since it may be a definition.
    if (!term_is_variable(a) && !term_is_variable(b)) {
        if (b == make_empty(self, b->sort)) return same_length;
        if (is_concat(a) && b->op == OP_STRING && !literal_pieces_fit(a, b->word))
            return make_bool(self, false);
        const Term *cases = term_is_ground(b) ? compare_cases(self, OP_EQUAL, a, b) : NULL;
        if (cases) return cases;
        if (a->sort == &sort_string && !term_is_ground(b) &&
            interval_of(self, length_a).high <= 1 && interval_of(self, length_b).high <= 1)
            return make_equal(self, make_code(self, a), make_code(self, b));
    }
    return make_plain(self, OP_EQUAL, &sort_bool, TERMS(a, b));
}

static const Term *make_equal_words(Rewriter *self, const Term *a, const Term *b) {
    Terms sides[] = {pieces_of(self, a), pieces_of(self, b)}, equations = {0};
    if (!cancel(self, sides, false, &equations) || !cancel(self, sides, true, &equations))
        return make_bool(self, false);
    self->depth++;
    array_push(&self->work->scratch, &equations,
               equation(self, make_concat(self, a->sort, sides[0].items, sides[0].count),
                        make_concat(self, a->sort, sides[1].items, sides[1].count)));
    self->depth--;
    return make_and(self, equations.items, equations.count);
}

static const Term *equivalence(Rewriter *self, const Term *a, const Term *b) {
    if (a->op == OP_TRUE || a->op == OP_FALSE) return a->op == OP_TRUE ? b : make_not(self, b);
    if (b->op == OP_TRUE || b->op == OP_FALSE) return equivalence(self, b, a);
    if (a->op == OP_NOT && a->args[0] == b) return make_bool(self, false);
    if (b->op == OP_NOT && b->args[0] == a) return make_bool(self, false);
    return make_plain(self, OP_EQUAL, &sort_bool,
                      TERMS(a->id < b->id ? a : b, a->id < b->id ? b : a));
}

const Term *make_equal(Rewriter *self, const Term *a, const Term *b) {
    if (a == b) return make_bool(self, true);
    if (a->sort == &sort_bool) return equivalence(self, a, b);
    if (a->sort == &sort_int) return make_equal_integers(self, a, b);
    if (term_is_text(a)) return make_equal_words(self, a, b);
    return make_plain(self, OP_EQUAL, &sort_bool, TERMS(a, b));
}

static const Term *equalities(Rewriter *self, const Term *term) {
    Terms pairs = {0};
    for (uint32_t i = 1; i < term->count; i++)
        for (uint32_t k = term->op == OP_EQUAL ? i - 1 : 0; k < i; k++) {
            const Term *same = make_equal(self, term->args[k], term->args[i]);
            array_push(&self->work->scratch, &pairs,
                       term->op == OP_EQUAL ? same : make_not(self, same));
        }
    return make_and(self, pairs.items, pairs.count);
}

static const Term *equation_axiom(Rewriter *plain, const Term *atom) {
    if (!term_is_text(atom->args[0])) return NULL;
    const Term *a = make_length(plain, atom->args[0]), *b = make_length(plain, atom->args[1]);
    const Term *same = make_equal(plain, a, b), *zero = make_number(plain, 0);
    const Term *both_empty = make_at_most(plain, make_add(plain, TERMS(a, b)), zero);
    return make_and(plain,
                    TERMS(make_implies(plain, atom, same), make_implies(plain, both_empty, atom)));
}

static const Regex *only(const Alphabet *alphabet, Op op, Word constant, bool first) {
    (void)op, (void)first;
    return regex_word(alphabet->store, constant);
}

static Membership equation_membership(Encoder *encoder, const Term *atom) {
    return term_is_text(atom->args[0]) ? membership_of_comparison(encoder, atom, only)
                                       : (Membership){0};
}

const Automaton *position_automaton(Workspace *work, bool sequence, uint32_t position_reg,
                                    uint32_t letter_reg) {
    uint32_t last = sequence ? LETTER_DAGGER : LETTER_MAX;
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t before = builder_fresh(&builder), after = builder_fresh(&builder);
    builder_edge(&builder, 0, last, before, cost_of(work, position_reg, 1, 0));
    builder_edge(&builder, 0, last, after, cost_of(work, letter_reg, 0, 1));
    builder_accept(&builder, cost_of(work, letter_reg, -1, 0));
    builder.source = after;
    builder_edge(&builder, 0, last, after, 0);
    builder_accept(&builder, 0);
    return builder_finish(&builder);
}

Preimage preimage_of_disequality(Encoder *encoder, const Term *equation, uint32_t side) {
    Preimage self = preimage_start(encoder, equation);
    uint32_t position = preimage_register(&self, 2 * side, NULL);
    uint32_t letter = preimage_register(&self, 2 * side + 1, NULL);
    self.step.subject = equation->args[side];
    preimage_measure(&self, position_automaton(self.work, self.step.subject->sort == &sort_sequence,
                                               position, letter));
    return self;
}

const OperatorRules equal_rules = {
    .rewrite = equalities, .axiom = equation_axiom, .membership = equation_membership};
const OperatorRules distinct_rules = {.rewrite = equalities, .eliminated = true};
