#include "solver/operators/membership.h"

#include "analysis/encoding/encoding.h"
#include "analysis/term/walk.h"

// The regexes of a subject's sort.
typedef struct {
    RegexStore *store;
    Arena *arena;
    bool sequence;
    const Regex *unit, *all; // one letter or element, and any number
} Alphabet;

static Alphabet alphabet_of(Solver *solver, const Term *subject) {
    RegexStore *store = solver->work.regexes;
    Alphabet self = {store, &solver->work.scratch, subject->sort == &sort_sequence,
                     store->any_letter, store->all};
    if (self.sequence) {
        self.unit =
            regex_concat(store, store->all, regex_range(store, LETTER_DAGGER, LETTER_DAGGER));
        self.all = regex_loop(store, self.unit, 0, REGEX_UNBOUNDED);
    }
    return self;
}

static const Regex *then(const Alphabet *self, const Regex *first, const Regex *second) {
    return regex_concat(self->store, first, second);
}

static const Regex *either(const Alphabet *self, const Regex *a, const Regex *b) {
    return regex_union(self->store, REGEXES(a, b));
}

static const Regex *containing(const Alphabet *self, Word part) {
    return then(self, self->all, then(self, regex_word(self->store, part), self->all));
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

// The strings before `word`; with `or_equal`, that too.
static const Regex *preceding(const Alphabet *self, Word word, bool or_equal) {
    RegexStore *store = self->store;
    const Regex *rest = or_equal ? store->epsilon : store->none;
    for (size_t i = word.length; i-- > 0;) {
        uint32_t letter = word.letters[i];
        const Regex *lower =
            letter ? then(self, regex_range(store, 0, letter - 1), store->all) : store->none;
        rest = regex_union(store, REGEXES(store->epsilon, lower,
                                          then(self, regex_range(store, letter, letter), rest)));
    }
    return rest;
}

// `first` tells whether the subject is the atom's first argument.
static const Regex *comparison(const Alphabet *self, Op op, Word word, bool first) {
    switch (op) {
    case OP_EQUAL: return regex_word(self->store, word);
    case OP_STR_CONTAINS:
    case OP_SEQ_CONTAINS: return first ? containing(self, word) : parts_of(self, word, true, true);
    case OP_STR_PREFIXOF:
    case OP_SEQ_PREFIXOF:
        return first ? parts_of(self, word, false, true)
                     : then(self, regex_word(self->store, word), self->all);
    case OP_STR_SUFFIXOF:
    case OP_SEQ_SUFFIXOF:
        return first ? parts_of(self, word, true, false)
                     : then(self, self->all, regex_word(self->store, word));
    default:
        return first ? preceding(self, word, false)
                     : regex_complement(self->store, preceding(self, word, true));
    }
}

static const Regex *after_zeros(const Alphabet *self, const Regex *rest) {
    const Regex *zero = regex_range(self->store, '0', '0');
    return then(self, regex_loop(self->store, zero, 0, REGEX_UNBOUNDED), rest);
}

// The strings whose value, which is -1 unless they are all digits, is at most `bound`.
static const Regex *numbers_up_to(const Alphabet *self, Integer bound) {
    RegexStore *store = self->store;
    if (bound.small < -1) return store->none;
    const Regex *digit = regex_range(store, '0', '9');
    const Regex *others = regex_complement(store, regex_loop(store, digit, 1, REGEX_UNBOUNDED));
    if (bound.small == -1) return others;
    Buffer text = {.arena = self->arena};
    integer_print(&text, bound);
    const Regex *rest = store->epsilon;
    for (uint32_t i = text.count; i-- > 0;) {
        uint32_t letter = (unsigned char)text.items[i], left = text.count - 1 - i;
        const Regex *lower = regex_range(store, i ? '0' : '1', letter - 1);
        rest = either(self, then(self, regex_range(store, letter, letter), rest),
                      then(self, lower, regex_loop(store, digit, left, left)));
    }
    // Only the zeros in front can read a first 0, which keeps the complement small.
    if (text.count > 1)
        rest = either(
            self, rest,
            then(self, regex_range(store, '1', '9'), regex_loop(store, digit, 0, text.count - 2)));
    return either(self, others, after_zeros(self, either(self, store->epsilon, rest)));
}

static const Regex *number(const Alphabet *self, Integer value) {
    Buffer text = {.arena = self->arena};
    integer_print(&text, value);
    return after_zeros(self, regex_word(self->store, word_from_ascii(self->arena, text.items)));
}

// The strings whose measure, other than their length, is at most `bound`.
static const Regex *measured_up_to(const Alphabet *self, StepKind kind, Word pattern,
                                   Integer bound) {
    RegexStore *store = self->store;
    if (kind == STEP_TO_INT) return numbers_up_to(self, bound);
    if (bound.small < -1) return store->none;
    if (kind == STEP_TO_CODE)
        return bound.small >= LETTER_MAX
                   ? store->all
                   : regex_complement(store,
                                      regex_range(store, (uint32_t)(bound.small + 1), LETTER_MAX));
    const Regex *absent = regex_complement(store, containing(self, pattern));
    if (bound.small == -1) return absent;
    return either(self, absent,
                  then(self, regex_loop(store, self->unit, 0, (uint32_t)bound.small),
                       then(self, regex_word(store, pattern), self->all)));
}

static Membership of_measure(Solver *solver, const Term *atom) {
    Step step = encoding_step(atom->args[0]);
    if (!step.subject || atom->args[1]->op != OP_INTEGER) return (Membership){0};
    Alphabet alphabet = alphabet_of(solver, step.subject);
    Integer bound = atom->args[1]->integer;
    bool counts = step.kind == STEP_LENGTH || step.kind == STEP_INDEX_OF;
    if (counts && bound.small > MEMBERSHIP_MOST_UNROLLED) return (Membership){0};
    uint32_t count = counts && bound.small > 0 ? (uint32_t)bound.small : 0;
    Membership result = {step.subject, alphabet.store->none, false, count};
    if (step.kind == STEP_LENGTH) {
        if (bound.small >= 0)
            result.regex =
                regex_loop(alphabet.store, alphabet.unit, atom->op == OP_EQUAL ? count : 0, count);
        return result;
    }
    if (step.kind == STEP_TO_INT && atom->op == OP_EQUAL && bound.small >= 0) {
        result.regex = number(&alphabet, bound);
        return result;
    }
    Word pattern = {0};
    if (step.pattern &&
        (alphabet.sequence || !rewriter_word(&solver->plain, step.pattern, &pattern) ||
         pattern.length > MEMBERSHIP_LONGEST_WORD))
        return (Membership){0};
    result.regex = measured_up_to(&alphabet, step.kind, pattern, bound);
    if (atom->op != OP_EQUAL) return result;
    const Regex *less = measured_up_to(&alphabet, step.kind, pattern,
                                       integer_subtract(alphabet.arena, bound, integer_of(1)));
    result.regex =
        regex_inter(alphabet.store, REGEXES(result.regex, regex_complement(alphabet.store, less)));
    return result;
}

static Membership of_atom(Solver *solver, const Term *atom) {
    if (atom->count != 2) return (Membership){0};
    if (atom->op == OP_STR_IN_RE)
        return (Membership){atom->args[0], rewriter_regex(&solver->plain, atom->args[1]), false, 0};
    if (atom->op != OP_APPLY && atom->args[0]->sort == &sort_int) return of_measure(solver, atom);
    if (!term_is_text(atom->args[0]) ||
        (atom->op != OP_EQUAL && encoding_step(atom).kind != STEP_COMPARE))
        return (Membership){0};
    bool first = term_is_ground(atom->args[1]);
    Word word;
    if (!rewriter_word(&solver->plain, atom->args[first], &word) ||
        word.length > MEMBERSHIP_LONGEST_WORD)
        return (Membership){0};
    budget_spend(&solver->work.budget, word.length);
    Alphabet alphabet = alphabet_of(solver, atom->args[!first]);
    return (Membership){atom->args[!first], comparison(&alphabet, atom->op, word, first), false, 0};
}

static Membership of_connective(Solver *solver, const Term *formula) {
    RegexStore *store = solver->work.regexes;
    const Regex **regexes = arena_new(&solver->work.scratch, const Regex *, formula->count);
    Membership result = {0};
    for (uint32_t i = 0; i < formula->count; i++) {
        const Membership *part = map_get(&solver->memberships, formula->args[i]->id);
        if (!part || (i && part->subject != result.subject)) return (Membership){0};
        uint32_t unrolled = part->unrolled > result.unrolled ? part->unrolled : result.unrolled;
        result = *part;
        result.unrolled = unrolled;
        regexes[i] = part->regex;
    }
    if (!result.subject || result.subject->sort == &sort_sequence) {
        result.negated = !result.negated;
        return formula->op == OP_NOT ? result : (Membership){0};
    }
    result.regex = formula->op == OP_NOT   ? regex_complement(store, regexes[0])
                   : formula->op == OP_AND ? regex_inter(store, regexes, formula->count)
                                           : regex_union(store, regexes, formula->count);
    return result;
}

static bool is_connective(const Term *term) {
    return term->op == OP_NOT || term->op == OP_AND || term->op == OP_OR;
}

const Membership *membership_of(Solver *solver, const Term *formula) {
    ArenaMark mark = arena_mark(&solver->work.scratch);
    TermWalk walk = term_walk(&solver->work.scratch, formula, &solver->memberships);
    walk.descends = is_connective;
    for (const Term *term; (term = term_walk_next(&walk));) {
        Membership found =
            is_connective(term) ? of_connective(solver, term) : of_atom(solver, term);
        map_put(&solver->memberships, term->id,
                found.regex ? arena_copy(&solver->work.lasting, &found, sizeof found) : NULL);
    }
    arena_release(&solver->work.scratch, mark);
    return map_get(&solver->memberships, formula->id);
}
