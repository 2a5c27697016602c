// contains, prefixof and suffixof. With a constant on either side they are memberships.
#include "solver/operators/operator.h"

static bool is_window(const Term *term) {
    return term->op == OP_STR_SUBSTR || term->op == OP_SEQ_EXTRACT;
}

// Whether `part` occurs in `whole` by their shapes alone.
static bool plainly_contains(Rewriter *self, const Term *whole, const Term *part) {
    if (whole == part || part == make_empty(self, part->sort)) return true;
    if (is_window(part) && part->args[0] == whole) return true;
    for (uint32_t i = 0; is_concat(whole) && i < whole->count; i++) {
        const Term *piece = whole->args[i];
        if (piece == part || (piece->op == OP_STRING && part->op == OP_STRING &&
                              word_find(piece->word, part->word, 0) != WORD_ABSENT))
            return true;
    }
    return false;
}

const Term *make_contains(Rewriter *self, const Term *whole, const Term *part) {
    if (plainly_contains(self, whole, part)) return make_bool(self, true);
    if (known_at_most(self, make_length(self, whole), make_length(self, part)))
        return make_equal(self, whole, part);
    Op op = whole->sort == &sort_string ? OP_STR_CONTAINS : OP_SEQ_CONTAINS;
    // One letter or element cannot lie across a seam.
    if (is_concat(whole) && !rewriter_is_wide(self, whole) && rewriter_may_recurse(self) &&
        term_is_ground(part) && make_length(self, part) == make_number(self, 1)) {
        const Term **cases = arena_new(&self->work->scratch, const Term *, whole->count);
        self->depth++;
        for (uint32_t i = 0; i < whole->count; i++)
            cases[i] = make_contains(self, whole->args[i], part);
        self->depth--;
        return make_or(self, cases, whole->count);
    }
    return make_plain(self, op, &sort_bool, TERMS(whole, part));
}

static const Term *rewrite_contains(Rewriter *self, const Term *term) {
    return make_contains(self, term->args[0], term->args[1]);
}

static bool is_suffix(Op op) {
    return op == OP_STR_SUFFIXOF || op == OP_SEQ_SUFFIXOF;
}

static const Term *affix_by_window(Rewriter *self, const Term *atom) {
    const Term *part = atom->args[0], *whole = atom->args[1], *length = make_length(self, part);
    const Term *start = is_suffix(atom->op) ? make_subtract(self, make_length(self, whole), length)
                                            : make_number(self, 0);
    return make_equal(self, part, make_window(self, whole, start, length));
}

static const Term *rewrite_affix(Rewriter *self, const Term *term) {
    const Term *part = term->args[0], *whole = term->args[1];
    if (part == whole || part == make_empty(self, part->sort)) return make_bool(self, true);
    if (known_at_most(self, make_length(self, whole), make_length(self, part)))
        return make_equal(self, whole, part);
    return term_is_ground(part) || term_is_ground(whole) ? NULL : affix_by_window(self, term);
}

static const Term *part_axiom(Rewriter *self, const Term *atom) {
    Step step = encoding_step(atom);
    const Term *part = make_length(self, step.pattern);
    const Term *fits = make_at_most(self, part, make_length(self, step.subject));
    const Term *is_empty = make_at_most(self, part, make_number(self, 0));
    return make_and(self,
                    TERMS(make_implies(self, atom, fits), make_implies(self, is_empty, atom)));
}

// The prefixes, suffixes or factors of `word`, in whole units.
static const Regex *parts_of(const Alphabet *self, Word word, bool any_start, bool any_end) {
    const Regex *rest = self->store->epsilon;
    Regexes starts = {0};
    array_push(self->arena, &starts, rest);
    for (size_t i = word.length; i-- > 0;) {
        rest = then(self, regex_range(self->store, word.letters[i], word.letters[i]), rest);
        if (self->sequence && i > 0 && word.letters[i - 1] != LETTER_DAGGER) continue;
        array_push(self->arena, &starts, rest);
        if (any_end) rest = either(self, self->store->epsilon, rest);
    }
    return any_start ? regex_union(self->store, starts.items, starts.count) : rest;
}

static const Regex *contains_language(const Alphabet *self, Op op, Word word, bool first) {
    (void)op;
    return first ? alphabet_containing(self, word) : parts_of(self, word, true, true);
}

static const Regex *affix_language(const Alphabet *self, Op op, Word word, bool first) {
    if (first) return parts_of(self, word, is_suffix(op), !is_suffix(op));
    const Regex *affix = regex_word(self->store, word);
    return is_suffix(op) ? then(self, self->all, affix) : then(self, affix, self->all);
}

static Membership contains_membership(Encoder *encoder, const Term *atom) {
    return membership_of_comparison(encoder, atom, contains_language);
}

static Membership affix_membership(Encoder *encoder, const Term *atom) {
    return membership_of_comparison(encoder, atom, affix_language);
}

static const Term *define_contains(Letters *letters, const Term *atom) {
    Rewriter *plain = letters->plain;
    const Term *zero = make_number(plain, 0);
    const Term *index = term_make(plain->store, OP_STR_INDEXOF, &sort_int,
                                  TERMS(atom->args[0], atom->args[1], zero));
    return make_equal(plain, atom, make_at_most(plain, zero, index));
}

static const Term *define_affix(Letters *letters, const Term *atom) {
    return make_equal(letters->plain, atom, affix_by_window(letters->plain, atom));
}

const OperatorRules contains_rules = {
    .rewrite = rewrite_contains,
    .axiom = part_axiom,
    .membership = contains_membership,
    .definition = define_contains,
};
const OperatorRules affix_rules = {
    .rewrite = rewrite_affix,
    .axiom = part_axiom,
    .membership = affix_membership,
    .definition = define_affix,
};
