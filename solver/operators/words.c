#include "solver/operators/rewriter.h"

bool is_concat(const Term *term) {
    return term->op == OP_STR_CONCAT || term->op == OP_SEQ_CONCAT;
}

bool is_word_equation(const Term *formula) {
    return formula->op == OP_EQUAL && term_is_text(formula->args[0]) &&
           !term_is_ground(formula->args[1]);
}

static bool is_empty(const Term *term) {
    return term->op == OP_SEQ_EMPTY || (term->op == OP_STRING && !term->word.length);
}

const Term *make_empty(Rewriter *self, const Sort *sort) {
    return value_term(self->store, value_default(sort));
}

static void add_piece(Rewriter *self, Terms *pieces, const Term *piece) {
    if (is_empty(piece)) return;
    if (piece->op == OP_STRING && pieces->count && array_last(pieces)->op == OP_STRING &&
        piece->word.length + array_last(pieces)->word.length <= REWRITE_WIDTH) {
        Word both[] = {array_pop(pieces)->word, piece->word};
        piece = term_string(self->store, word_join(&self->work->scratch, both, 2, (Word){0}));
    }
    array_push(&self->work->scratch, pieces, piece);
}

// Short concatenations are flattened. Long ones stay whole, which keeps what they share.
static Terms pieces_of(Rewriter *self, const Term *const *args, size_t count) {
    Terms pieces = {0};
    for (size_t i = 0; i < count; i++) {
        if (!is_concat(args[i]) || (count > 1 && args[i]->count > REWRITE_WIDTH))
            add_piece(self, &pieces, args[i]);
        else
            for (uint32_t k = 0; k < args[i]->count; k++)
                add_piece(self, &pieces, args[i]->args[k]);
    }
    return pieces;
}

const Term *make_concat(Rewriter *self, const Sort *sort, const Term *const *args, size_t count) {
    Terms pieces = pieces_of(self, args, count);
    if (pieces.count < 2) return pieces.count ? pieces.items[0] : make_empty(self, sort);
    return make_plain(self, sort == &sort_string ? OP_STR_CONCAT : OP_SEQ_CONCAT, sort,
                      pieces.items, pieces.count);
}

// Drops the pieces outside the window, and takes out those that it starts with. `start` >= 0.
static const Term *window_of_concat(Rewriter *self, const Term *word, const Term *start,
                                    const Term *count) {
    uint32_t first = 0, end = 0;
    for (; first < word->count; first++) {
        const Term *length = make_length(self, word->args[first]);
        if (!known_at_most(self, length, start)) break;
        start = make_subtract(self, start, length);
    }
    Terms result = {0};
    for (; start == make_number(self, 0) && first < word->count; first++) {
        const Term *length = make_length(self, word->args[first]);
        if (!known_at_most(self, length, count)) break;
        array_push(&self->work->scratch, &result, word->args[first]);
        count = make_subtract(self, count, length);
    }
    const Term *wanted = make_add(self, TERMS(start, count));
    for (end = first; end < word->count && interval_of(self, wanted).high > 0; end++)
        wanted = make_subtract(self, wanted, make_length(self, word->args[end]));
    if (first == 0 && end == word->count) return NULL;
    const Term *rest = make_concat(self, word->sort, word->args + first, end - first);
    array_push(&self->work->scratch, &result, make_window(self, rest, start, count));
    return make_concat(self, word->sort, result.items, result.count);
}

// A window that is known to end within another is one of the other's word. `start` >= 0.
static const Term *window_of_window(Rewriter *self, const Term *word, const Term *start,
                                    const Term *count) {
    const Term *outer_start = word->args[1], *outer_count = word->args[2];
    if (!known_at_most(self, make_number(self, 0), outer_start)) return NULL;
    const Term *room = make_subtract(self, outer_count, start);
    const Term *rest = make_subtract(self, make_length(self, word->args[0]), outer_start);
    if (known_at_most(self, room, count) ||
        known_at_most(self, make_subtract(self, make_length(self, word), start), count))
        count = room;
    else if (!known_at_most(self, count, room) && !known_at_most(self, rest, outer_count))
        return NULL;
    return make_window(self, word->args[0], make_add(self, TERMS(outer_start, start)), count);
}

const Term *make_window(Rewriter *self, const Term *word, const Term *start, const Term *count) {
    const Term *zero = make_number(self, 0), *length = make_length(self, word), *result = NULL;
    Op op = word->sort == &sort_string ? OP_STR_SUBSTR : OP_SEQ_EXTRACT;
    if (make_in_range(self, start, length)->op == OP_FALSE || known_at_most(self, count, zero))
        return make_empty(self, word->sort);
    if (start == zero && known_at_most(self, length, count)) return word;
    if (self->depth < REWRITE_DEPTH && known_at_most(self, zero, start)) {
        self->depth++;
        if (is_concat(word)) result = window_of_concat(self, word, start, count);
        if (word->op == op) result = window_of_window(self, word, start, count);
        self->depth--;
    }
    return result ? result : make_plain(self, op, word->sort, TERMS(word, start, count));
}

const Term *make_update(Rewriter *self, const Term *word, const Term *index, const Term *patch) {
    const Term *zero = make_number(self, 0), *length = make_length(self, word);
    const Term *end = make_add(self, TERMS(index, make_length(self, patch)));
    const Term *before = make_window(self, word, zero, index);
    const Term *fitting = make_window(self, patch, zero, make_subtract(self, length, index));
    const Term *after = make_window(self, word, end, make_subtract(self, length, end));
    return make_ite(self, make_in_range(self, index, length),
                    make_concat(self, word->sort, TERMS(before, fitting, after)), word);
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
        if (is_empty(b)) return same_length;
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

const Term *make_equal_words(Rewriter *self, const Term *a, const Term *b) {
    Terms sides[] = {pieces_of(self, &a, 1), pieces_of(self, &b, 1)}, equations = {0};
    if (!cancel(self, sides, false, &equations) || !cancel(self, sides, true, &equations))
        return make_bool(self, false);
    self->depth++;
    array_push(&self->work->scratch, &equations,
               equation(self, make_concat(self, a->sort, sides[0].items, sides[0].count),
                        make_concat(self, a->sort, sides[1].items, sides[1].count)));
    self->depth--;
    return make_and(self, equations.items, equations.count);
}
