// The letter of a word at a position, as an integer term over the letters of the bases.
#include "analysis/term/walk.h"
#include "solver/engines/positions/state.h"

void positions_assert(Positions *self, const Term *lemma) {
    if (lemma->op == OP_TRUE || !map_add(&self->asserted, lemma->id)) return;
    solution_check(self->solver->work.solution, lemma, "a lemma");
    smt_assert(self->smt, smt_translate(self->smt, lemma));
    self->round->lemmas++;
}

// Gives the function the letters that the word has in the known solution, and 0 out of range.
static void define_for_solution(Positions *self, Symbol *function, const Term *word) {
    TermStore *store = self->plain->store;
    const Term *value = value_term(store, solution_value(self->solver->work.solution, word));
    if (!value) return;
    Symbol parameter = {.name = "position", .kind = SYMBOL_BOUND, .sort = &sort_int};
    const Term *position =
        term_apply(store, arena_copy(&store->arena, &parameter, sizeof parameter), NULL, 0);
    const Term *letter = term_make(store, OP_STR_AT, &sort_string, TERMS(value, position));
    function->parameters = arena_copy(&store->arena, (const void *)&position, sizeof position);
    function->body = term_make(store, OP_STR_HEAD, &sort_int, &letter, 1);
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
    define_for_solution(self, base->function, term);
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

static const Term *of_base(Positions *self, const Term *word, const Term *position) {
    Rewriter *plain = self->plain;
    positions_prepare(self, word);
    Base *base = map_get(&self->bases_by_term, word->id);
    const Term *letter = term_apply(plain->store, base->function, &position, 1);
    array_push(self->arena, &base->positions, position);
    positions_assert(self, make_in_range(plain, letter, make_number(plain, LETTER_MAX + 1)));
    const OperatorRules *rules = operator_rules(word->op);
    const Term *value = rules->letter ? rules->letter(&self->operands, word, position) : NULL;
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

    case OP_ITE:
        letter = letter_at(self, args[1], position);
        letter = make_ite(self->plain, args[0], letter, letter_at(self, args[2], position));
        break;
    default:
        letter = is_unfolded(word) ? letter_at(self, positions_unfold(self, word), position)
                                   : of_base(self, word, position);
    }
    map_put(&self->letters, map_pair(word->id, position->id), letter);
    return letter;
}
