// The letter of a word at a position, as an integer term over the letters of the bases.
#include "analysis/term/walk.h"
#include "solver/engines/positions/engine.h"

void positions_assert(Positions *self, const Term *lemma) {
    if (lemma->op == OP_TRUE || !map_add(&self->asserted, lemma->id)) return;
    smt_assert(self->smt, smt_translate(self->smt, lemma));
    self->round->lemmas++;
}

// The word with the first occurrence replaced. With `all`, what follows that is replaced again.
static const Term *replace_first(Positions *self, const Term *replace, bool all) {
    Rewriter *plain = self->plain;
    const Term *word = replace->args[0], *pattern = replace->args[1], *zero = make_number(plain, 0);
    const Term *at = rewrite_top(
        plain, term_make(plain->store, OP_STR_INDEXOF, &sort_int, TERMS(word, pattern, zero)));
    const Term *end = make_add(plain, TERMS(at, make_length(plain, pattern))),
               *found = make_at_most(plain, zero, at);
    const Term *after =
        make_window(plain, word, end, make_subtract(plain, make_length(plain, word), end));
    if (all) {
        after =
            rewrite_top(plain, term_with_args(plain->store, replace,
                                              (const Term *[]){after, pattern, replace->args[2]}));
        found = make_and(plain, TERMS(found, make_below(plain, zero, make_length(plain, pattern))));
    }
    return make_ite(plain, found,
                    make_concat(plain, &sort_string,
                                TERMS(make_window(plain, word, zero, at), replace->args[2], after)),
                    word);
}

const Term *positions_unfold(Positions *self, const Term *word) {
    if (word->op == OP_STR_UPDATE)
        return make_update(self->plain, word->args[0], word->args[1], word->args[2]);
    return replace_first(self, word, word->op == OP_STR_REPLACE_ALL);
}

static void add_base(Positions *self, const Term *term) {
    Base *base = arena_new(self->arena, Base, 1);
    base->term = term;
    // Terms outlive the engine, and are told apart by the addresses of their symbols.
    base->function = arena_new(&self->plain->store->arena, Symbol, 1);
    *base->function =
        (Symbol){.name = arena_format(&self->plain->store->arena, "letter%u", term->id),
                 .kind = SYMBOL_DECLARED,
                 .arity = 1,
                 .sort = &sort_int};
    array_push(self->arena, &self->bases, base);
    map_put(&self->bases_by_term, term->id, base);
}

static bool has_words(const Term *term) {
    return !term_is_ground(term);
}

void positions_prepare(Positions *self, const Term *term) {
    Terms pending = {0};
    array_push(self->arena, &pending, term);
    while (pending.count) {
        TermWalk walk = term_walk(self->arena, array_pop(&pending), &self->prepared);
        walk.descends = has_words;
        for (const Term *next; (next = term_walk_next(&walk));) {
            map_add(&self->prepared, next->id);
            if (next->sort == &sort_int || next->sort == &sort_bool) smt_translate(self->smt, next);
            if (next->sort != &sort_string || next->op == OP_STRING) continue;
            array_push(self->arena, &pending, make_length(self->plain, next));
            if (is_unfolded(next))
                array_push(self->arena, &pending, positions_unfold(self, next));
            else if (next->op != OP_STR_CONCAT && next->op != OP_STR_SUBSTR && next->op != OP_ITE)
                add_base(self, next);
        }
    }
}

static const Term *of_literal(Positions *self, Word word, const Term *position, size_t offset) {
    Rewriter *plain = self->plain;
    if (word.length < 2) return make_number(plain, word.length ? word.letters[0] : 0);
    size_t half = word.length / 2;
    const Term *early = make_below(plain, position, make_number(plain, (int64_t)(offset + half)));
    const Term *left = early->op == OP_FALSE
                           ? NULL
                           : of_literal(self, word_slice(word, 0, half), position, offset);
    if (early->op == OP_TRUE) return left;
    const Term *right = of_literal(self, word_slice(word, half, SIZE_MAX), position, offset + half);
    return left ? make_ite(plain, early, left, right) : right;
}

static const Term *of_concat(Positions *self, const Term *word, const Term *position) {
    Rewriter *plain = self->plain;
    Terms cases = {0}; // conditions and letters
    const Term *letter = NULL;
    for (uint32_t i = 0; !letter; i++) {
        const Term *length = make_length(plain, word->args[i]),
                   *here = make_below(plain, position, length);
        if (here->op == OP_TRUE || i + 1 == word->count) {
            letter = letter_at(self, word->args[i], position);
        } else if (here->op != OP_FALSE) {
            array_push(self->arena, &cases, here);
            array_push(self->arena, &cases, letter_at(self, word->args[i], position));
        }
        position = make_subtract(plain, position, length);
    }
    while (cases.count) {
        const Term *then = array_pop(&cases);
        letter = make_ite(plain, array_pop(&cases), then, letter);
    }
    return letter;
}

// What the letter of a base that works letter by letter is; else NULL.
static const Term *pointwise(Positions *self, const Term *word, const Term *position) {
    Rewriter *plain = self->plain;
    if (word->op == OP_STR_FROM_CODE) return word->args[0];
    if (word->op == OP_STR_REV)
        return letter_at(self, word->args[0],
                         make_subtract(plain, make_length(plain, word),
                                       make_add(plain, TERMS(position, make_number(plain, 1)))));
    if (word->op != OP_STR_TO_LOWER && word->op != OP_STR_TO_UPPER) return NULL;
    bool raises = word->op == OP_STR_TO_UPPER;
    const Term *letter = letter_at(self, word->args[0], position);
    const Term *rank = make_subtract(plain, letter, make_number(plain, raises ? 'a' : 'A'));
    return make_ite(plain, make_in_range(plain, rank, make_number(plain, 'z' - 'a' + 1)),
                    make_add(plain, TERMS(rank, make_number(plain, raises ? 'A' : 'a'))), letter);
}

static const Term *of_base(Positions *self, const Term *word, const Term *position) {
    Rewriter *plain = self->plain;
    positions_prepare(self, word);
    Base *base = map_get(&self->bases_by_term, word->id);
    const Term *letter = term_apply(plain->store, base->function, &position, 1);
    array_push(self->arena, &base->positions, position);
    positions_assert(self, make_in_range(plain, letter, make_number(plain, LETTER_MAX + 1)));
    const Term *value = pointwise(self, word, position);
    if (value)
        positions_assert(
            self, make_implies(plain, make_in_range(plain, position, make_length(plain, word)),
                               make_equal(plain, letter, value)));
    return letter;
}

const Term *letter_at(Positions *self, const Term *word, const Term *position) {
    const Term *letter = map_get(&self->letters, map_pair(word->id, position->id));
    if (letter) return letter;
    budget_check_stack(&self->solver->work.budget);
    const Term *const *args = word->args;
    switch (word->op) {
    case OP_STRING: letter = of_literal(self, word->word, position, 0); break;
    case OP_STR_CONCAT: letter = of_concat(self, word, position); break;
    case OP_STR_SUBSTR:
        letter = letter_at(self, args[0], make_add(self->plain, TERMS(args[1], position)));
        break;
    case OP_STR_UPDATE:
    case OP_STR_REPLACE: letter = letter_at(self, positions_unfold(self, word), position); break;
    case OP_ITE:
        letter = letter_at(self, args[1], position);
        letter = make_ite(self->plain, args[0], letter, letter_at(self, args[2], position));
        break;
    default: letter = of_base(self, word, position);
    }
    map_put(&self->letters, map_pair(word->id, position->id), letter);
    return letter;
}
