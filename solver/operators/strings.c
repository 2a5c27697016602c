// The string operators, and those of sequences that have the same rules.
#include "analysis/encoding/encoding.h"
#include "solver/operators/rewriter.h"

const Term *make_code(Rewriter *self, const Term *string) {
    if (string->op == OP_STR_FROM_CODE) {
        const Term *code = string->args[0];
        return make_ite(self, make_in_range(self, code, make_number(self, LETTER_MAX + 1)), code,
                        make_number(self, -1));
    }
    return make_plain(self, OP_STR_TO_CODE, &sort_int, &string, 1);
}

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

static const Term *contains(Rewriter *self, const Term *whole, const Term *part) {
    if (plainly_contains(self, whole, part)) return make_bool(self, true);
    if (known_at_most(self, make_length(self, whole), make_length(self, part)))
        return make_equal(self, whole, part);
    Op op = whole->sort == &sort_string ? OP_STR_CONTAINS : OP_SEQ_CONTAINS;
    // One letter or element cannot lie across a seam.
    if (is_concat(whole) && whole->count <= REWRITE_WIDTH && self->depth < REWRITE_DEPTH &&
        term_is_ground(part) && make_length(self, part) == make_number(self, 1)) {
        const Term **cases = arena_new(&self->work->scratch, const Term *, whole->count);
        self->depth++;
        for (uint32_t i = 0; i < whole->count; i++) cases[i] = contains(self, whole->args[i], part);
        self->depth--;
        return make_or(self, cases, whole->count);
    }
    return make_plain(self, op, &sort_bool, TERMS(whole, part));
}

// With no ground side, it is an equation with a window.
static const Term *affix(Rewriter *self, const Term *term, bool at_end) {
    const Term *part = term->args[0], *whole = term->args[1], *length = make_length(self, part);
    if (part == whole || part == make_empty(self, part->sort)) return make_bool(self, true);
    if (known_at_most(self, make_length(self, whole), length)) return make_equal(self, whole, part);
    if (term_is_ground(part) || term_is_ground(whole)) return NULL;
    const Term *start =
        at_end ? make_subtract(self, make_length(self, whole), length) : make_number(self, 0);
    return make_equal(self, part, make_window(self, whole, start, length));
}

static const Term *first_index(Rewriter *self, Op op, const Term *whole, const Term *part) {
    const Term *zero = make_number(self, 0);
    if (whole == part || part == make_empty(self, part->sort)) return zero;
    if (contains(self, whole, part)->op == OP_FALSE) return make_number(self, -1);
    return make_plain(self, op, &sort_int, TERMS(whole, part, zero));
}

// In normal form the search starts at 0.
static const Term *index_of(Rewriter *self, const Term *term) {
    const Term *whole = term->args[0], *zero = make_number(self, 0), *none = make_number(self, -1);
    const Term *start = term->count > 2 ? term->args[2] : zero, *length = make_length(self, whole);
    if (start == zero) return first_index(self, term->op, whole, term->args[1]);
    const Term *rest = make_window(self, whole, start, make_subtract(self, length, start));
    const Term *offset = first_index(self, term->op, rest, term->args[1]);
    const Term *found = make_at_most(self, zero, offset);
    // Out of range the rest is empty, and only the empty pattern is found in that.
    if (!known_below(self, zero, make_length(self, term->args[1])))
        found = make_and(
            self, TERMS(make_at_most(self, zero, start), make_at_most(self, start, length), found));
    return make_ite(self, found, make_add(self, TERMS(start, offset)), none);
}

static const Term *replace(Rewriter *self, const Term *term, bool all) {
    const Term *whole = term->args[0], *pattern = term->args[1], *replacement = term->args[2];
    if (pattern == replacement) return whole;
    if (pattern->sort == &sort_regex) {
        const Regex *regex = rewriter_regex(self, pattern);
        if (all || !regex || !regex->nullable) return NULL;
    } else if (pattern != make_empty(self, whole->sort)) {
        if (whole == pattern && !all) return replacement;
        return contains(self, whole, pattern)->op == OP_FALSE ? whole : NULL;
    }
    return all ? whole : make_concat(self, whole->sort, TERMS(replacement, whole));
}

static bool only_word(Rewriter *self, const Regex *regex, Word *word) {
    Ids letters = {0};
    while (regex->shortest == regex->longest && regex->kind != REGEX_EPSILON) {
        const Regex *first = regex->kind == REGEX_CONCAT ? regex->args[0] : regex;
        if (first->kind != REGEX_RANGE || first->low != first->high) return false;
        array_push(&self->work->scratch, &letters, first->low);
        regex = first == regex ? self->work->regexes->epsilon : regex->args[1];
    }
    *word = (Word){letters.items, letters.count};
    return regex->kind == REGEX_EPSILON;
}

static const Term *member(Rewriter *self, const Term *term) {
    const Term *string = term->args[0], *pattern = term->args[1];
    if (pattern->op == OP_STR_TO_RE) return make_equal(self, string, pattern->args[0]);
    const Regex *regex = rewriter_regex(self, pattern);
    if (regex == self->work->regexes->all) return make_bool(self, true);
    if (regex == self->work->regexes->none) return make_bool(self, false);
    Word word;
    if (!regex || !only_word(self, regex, &word)) return NULL;
    return make_equal(self, string, term_string(self->store, word));
}

static const Term *ordered(Rewriter *self, const Term *term) {
    bool strictly = term->op == OP_STR_LESS;
    const Term **links = arena_new(&self->work->scratch, const Term *, term->count);
    for (uint32_t i = 0; i + 1 < term->count; i++) {
        const Term *a = term->args[i + !strictly], *b = term->args[i + strictly];
        const Term *less = a == b ? make_bool(self, false)
                                  : make_plain(self, OP_STR_LESS, &sort_bool, TERMS(a, b));
        links[i] = strictly ? less : make_not(self, less);
    }
    return make_and(self, links, term->count - 1);
}

static const Term *is_digit(Rewriter *self, const Term *string) {
    const Term *digit = make_subtract(self, make_code(self, string), make_number(self, '0'));
    return make_in_range(self, digit, make_number(self, 10));
}

static const Term *to_int(Rewriter *self, const Term *string) {
    const Term *none = make_number(self, -1);
    if (string->op == OP_STR_FROM_INT)
        return make_ite(self, make_below(self, none, string->args[0]), string->args[0], none);
    if (interval_of(self, make_length(self, string)).high > 1) return NULL;
    return make_ite(self, is_digit(self, string),
                    make_subtract(self, make_code(self, string), make_number(self, '0')), none);
}

// An operand that has to be ground is, in each arm of its `ite`.
static const Term *lift_ite(Rewriter *self, const Term *term) {
    Step step = encoding_step(term);
    const Term *ite = step.pattern && step.pattern->op == OP_ITE ? step.pattern
                      : step.fixed_replacement                   ? step.replacement
                                                                 : NULL;
    if (!ite || ite->op != OP_ITE || self->depth > REWRITE_DEPTH) return NULL;
    const Term *arms[2], *args[3];
    if (term->count > COUNT_OF(args)) return NULL;
    self->depth++;
    for (int arm = 0; arm < 2; arm++) {
        for (uint32_t i = 0; i < term->count; i++)
            args[i] = term->args[i] == ite ? ite->args[1 + arm] : term->args[i];
        arms[arm] = rewrite_top(self, term_with_args(self->store, term, args));
    }
    self->depth--;
    return make_ite(self, ite->args[0], arms[0], arms[1]);
}

const Term *rewrite_string(Rewriter *self, const Term *term) {
    const Term *const *args = term->args, *lifted = lift_ite(self, term);
    if (lifted) return lifted;
    switch (term->op) {
    case OP_STR_CONCAT:
    case OP_SEQ_CONCAT: return make_concat(self, term->sort, args, term->count);
    case OP_STR_LEN:
    case OP_SEQ_LEN: return make_length(self, args[0]);
    case OP_STR_AT:
    case OP_SEQ_AT: return make_window(self, args[0], args[1], make_number(self, 1));
    case OP_STR_SUBSTR:
    case OP_SEQ_EXTRACT: return make_window(self, args[0], args[1], args[2]);
    case OP_STR_CONTAINS:
    case OP_SEQ_CONTAINS: return contains(self, args[0], args[1]);
    case OP_STR_PREFIXOF:
    case OP_SEQ_PREFIXOF: return affix(self, term, false);
    case OP_STR_SUFFIXOF:
    case OP_SEQ_SUFFIXOF: return affix(self, term, true);
    case OP_STR_INDEXOF:
    case OP_SEQ_INDEXOF: return index_of(self, term);
    case OP_STR_REPLACE:
    case OP_STR_REPLACE_RE:
    case OP_SEQ_REPLACE: return replace(self, term, false);
    case OP_STR_REPLACE_ALL:
    case OP_STR_REPLACE_RE_ALL:
    case OP_SEQ_REPLACE_ALL: return replace(self, term, true);
    case OP_STR_REV:
    case OP_SEQ_REV: return args[0]->op == term->op ? args[0]->args[0] : NULL;
    case OP_STR_IN_RE: return member(self, term);
    case OP_STR_LESS:
    case OP_STR_LESS_EQUAL: return ordered(self, term);
    case OP_STR_IS_DIGIT: return is_digit(self, args[0]);
    case OP_STR_TO_CODE: return make_code(self, args[0]);
    case OP_STR_TO_INT: return to_int(self, args[0]);
    case OP_STR_TAIL:
        return make_window(self, args[0], make_number(self, 1), make_length(self, args[0]));
    case OP_STR_HEAD: {
        const Term *zero = make_number(self, 0);
        const Term *code = make_code(self, make_window(self, args[0], zero, make_number(self, 1)));
        return make_ite(self, make_below(self, code, zero), zero, code);
    }
    default: return NULL;
    }
}
