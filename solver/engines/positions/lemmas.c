// What each atom and measure means, letter by letter. "At some position" gets a new variable at
// once. "At every position" is instantiated where the candidate breaks it: first at a symbolic
// position, which covers other lengths too, and later at numbers, of which a length has few.
#include "analysis/eval/operation.h"
#include "solver/engines/positions/state.h"

static bool is_spelled(const Positions *self, const Term *word) {
    return word->op == OP_STRING && word->word.length <= self->options->spelled_letters;
}

// That `word` at `start + offset` has the letter of `part` at `offset`.
static const Term *agrees(Positions *self, const Term *word, const Term *start, const Term *part,
                          const Term *offset) {
    const Term *letter = letter_at(self, word, make_add(self->plain, TERMS(start, offset)));
    return make_equal(self->plain, letter, letter_at(self, part, offset));
}

static const Term *spelled_at(Positions *self, const Term *word, const Term *start,
                              const Term *literal) {
    Terms letters = {0};
    for (size_t i = 0; i < literal->word.length; i++)
        array_push(self->arena, &letters,
                   agrees(self, word, start, literal, make_number(self->plain, (int64_t)i)));
    return make_and(self->plain, letters.items, letters.count);
}

static const Term *differs_at(Positions *self, const Term *word, const Term *start,
                              const Term *part) {
    Rewriter *plain = self->plain;
    if (is_spelled(self, part)) return make_not(plain, spelled_at(self, word, start, part));
    const Term *offset = letters_mismatch(&self->operands, word, start, part);
    return make_and(plain, TERMS(make_in_range(plain, offset, make_length(plain, part)),
                                 make_not(plain, agrees(self, word, start, part, offset))));
}

static const Term *define_equation(Positions *self, const Term *atom) {
    Rewriter *plain = self->plain;
    const Term *a = atom->args[0], *b = atom->args[1], *zero = make_number(plain, 0);
    const Term *same_length = make_equal(plain, make_length(plain, a), make_length(plain, b));
    if (is_spelled(self, b))
        return make_equal(plain, atom,
                          make_and(plain, TERMS(same_length, spelled_at(self, a, zero, b))));
    return make_or(plain, TERMS(atom, make_not(plain, same_length), differs_at(self, a, zero, b)));
}

static const Term *definition_of(Positions *self, const Term *term) {
    Rewriter *plain = self->plain;
    const OperatorRules *rules = operator_rules(term->op);
    if (term->op == OP_EQUAL) return define_equation(self, term);
    if (term->op == OP_STR_INDEXOF && is_spelled(self, term->args[1]))
        return make_implies(plain, make_at_most(plain, make_number(plain, 0), term),
                            spelled_at(self, term->args[0], term, term->args[1]));
    return rules->definition ? rules->definition(&self->operands, term) : NULL;
}

void lemmas_define(Positions *self, const Term *opaque) {
    positions_prepare(self, opaque);
    const Term *definition = definition_of(self, opaque);
    if (definition) positions_assert(self, definition);
}

// `origin` if there is one and the term has not had too many, else the number.
static const Term *instance(Positions *self, const Term *owner, const Term *origin,
                            size_t position) {
    bool single = owner->op == OP_STR_INDEXOF && owner->args[1]->op == OP_STRING &&
                  owner->args[1]->word.length == 1;
    if (origin && (single || map_slot(&self->instances, owner->id)->number++ <
                                 self->options->symbolic_instances))
        return origin;
    return make_number(self->plain, (int64_t)position);
}

// Under `premise`, `part` stands in `word` at `start`.
static void refine_occurrence(Positions *self, const Term *owner, const Term *premise,
                              const Term *word, const Term *start, const Term *part) {
    Rewriter *plain = self->plain;
    Word letters = candidate_word(self, part);
    size_t at = (size_t)candidate_number(self, start), added = 0;
    Word found = word_slice(candidate_word(self, word), at, letters.length);
    for (uint32_t i = 0; i < found.length && added < self->options->round_instances; i++) {
        if (found.letters[i] == letters.letters[i]) continue;
        const Term *origin = candidate_origin(self, word, (uint32_t)at + i);
        origin = origin ? make_subtract(plain, origin, start) : candidate_origin(self, part, i);
        const Term *offset = instance(self, owner, origin, i);
        const Term *applies =
            make_and(plain, TERMS(premise, make_in_range(plain, offset, make_length(plain, part))));
        positions_assert(self,
                         make_implies(plain, applies, agrees(self, word, start, part, offset)));
        added++;
    }
}

static void refine_index(Positions *self, const Term *index) {
    Rewriter *plain = self->plain;
    const Term *word = index->args[0], *part = index->args[1], *zero = make_number(plain, 0);
    const Term *found = make_at_most(plain, zero, index);
    Word text = candidate_word(self, word), pattern = candidate_word(self, part);
    int64_t claimed = candidate_number(self, index);
    if (claimed >= 0) refine_occurrence(self, index, found, word, index, part);
    size_t at = word_find(text, pattern, 0), before = claimed < 0 ? WORD_ABSENT : (size_t)claimed;
    for (uint32_t added = 0; at < before && added < self->options->round_instances;
         added++, at = word_find(text, pattern, at + 1)) {
        const Term *start = instance(
            self, index, pattern.length ? candidate_origin(self, word, (uint32_t)at) : NULL, at);
        const Term *end = make_add(plain, TERMS(start, make_length(plain, part)));
        const Term *earlier =
            make_and(plain, TERMS(make_at_most(plain, zero, start),
                                  make_at_most(plain, end, make_length(plain, word)),
                                  make_implies(plain, found, make_below(plain, start, index))));
        positions_assert(self, make_implies(plain, earlier, differs_at(self, word, start, part)));
    }
}

// The term's true value on the candidate's values of its operands.
static Value recompute(Positions *self, const Term *term, Value *args) {
    Round *round = self->round;
    Evaluator evaluator = solver_evaluator(self->solver, round->arena, NULL, false);
    for (uint32_t i = 0; i < term->count; i++) {
        const Term *arg = term->args[i];
        args[i] = arg->sort == &sort_string ? value_string(candidate_word(self, arg))
                  : arg->sort == &sort_regex
                      ? (Value){VALUE_REGEX, .regex = rewriter_regex(self->plain, arg)}
                      : candidate_value(self, arg);
    }
    return operation_apply(
        &(Operation){&evaluator, round->arena, term, term->op, args, term->count});
}

void lemmas_refine(Positions *self, const Term *opaque) {
    Value args[2], claimed = candidate_value(self, opaque);
    if (opaque->op == OP_STR_INDEXOF) refine_index(self, opaque);
    if (opaque->op == OP_EQUAL && claimed.truth)
        refine_occurrence(self, opaque, opaque, opaque->args[0], make_number(self->plain, 0),
                          opaque->args[1]);
    if (opaque->op != OP_STR_IN_RE && opaque->op != OP_STR_TO_INT) return;
    if (value_equal(claimed, recompute(self, opaque, args))) return;
    if (opaque->op == OP_STR_IN_RE)
        unroll_membership(self, opaque, claimed.truth, (uint32_t)args[0].word.length);
    else
        unroll_number(self, opaque, (uint32_t)args[0].word.length);
}

void lemmas_refine_base(Positions *self, const Base *base) {
    Rewriter *plain = self->plain;
    const Term *term = base->term;
    Value args[3];
    const OperatorRules *rules = operator_rules(term->op);
    if (term_is_variable(term) || rules->definition || term->count > COUNT_OF(args)) return;
    Value value = recompute(self, term, args);
    Word claimed = candidate_word(self, term);
    if (value.kind != VALUE_STRING || word_equal(value.word, claimed)) return;
    if (rules->letter) { // mentioning a position defines it
        for (uint32_t i = 0; i < claimed.length && i < value.word.length; i++)
            if (claimed.letters[i] != value.word.letters[i])
                letter_at(self, term, make_number(plain, i));
        return;
    }
    if (rules->unfold) { // one round of it, with the rest as a new base
        positions_assert(self, make_equal(plain, term, positions_unfold(self, term)));
        return;
    }
    Terms same = {0};
    for (uint32_t i = 0; i < term->count; i++)
        if (args[i].kind != VALUE_REGEX)
            array_push(self->arena, &same,
                       make_equal(plain, term->args[i], value_term(plain->store, args[i])));
    positions_assert(self, make_implies(plain, make_and(plain, same.items, same.count),
                                        make_equal(plain, term, value_term(plain->store, value))));
}
