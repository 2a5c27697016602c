// Lengths are pushed inward as far as they follow from the lengths of the operands.
#include "solver/operators/rewriter.h"

static const Term *window_length(Rewriter *self, const Term *word) {
    const Term *start = word->args[1], *count = word->args[2], *zero = make_number(self, 0);
    const Term *rest = make_subtract(self, make_length(self, word->args[0]), start);
    if (!known_at_most(self, zero, start)) return NULL;
    if (known_at_most(self, zero, count) && known_at_most(self, count, rest)) return count;
    if (known_at_most(self, zero, rest) && known_at_most(self, rest, count)) return rest;
    return NULL;
}

const Term *length_definition(Rewriter *self, const Term *word) {
    if (word->op != OP_STR_SUBSTR && word->op != OP_SEQ_EXTRACT) return NULL;
    const Term *start = word->args[1], *count = word->args[2], *zero = make_number(self, 0);
    const Term *length = make_length(self, word->args[0]);
    const Term *rest = make_subtract(self, length, start);
    const Term *inside =
        make_and(self, TERMS(make_in_range(self, start, length), make_below(self, zero, count)));
    return make_ite(self, inside, make_ite(self, make_at_most(self, count, rest), count, rest),
                    zero);
}

// A chain of cases may be of any length, so its links are measured from the last.
static const Term *ite_length(Rewriter *self, const Term *ite) {
    Terms links = {0};
    for (; ite->op == OP_ITE && !map_find(&self->lengths, ite->id);
         ite = ite->args[ite->args[2]->op == OP_ITE ? 2 : 1])
        array_push(&self->work->scratch, &links, ite);
    const Term *length = NULL;
    while (links.count) {
        const Term *link = array_pop(&links), *then = make_length(self, link->args[1]);
        length = make_ite(self, link->args[0], then, make_length(self, link->args[2]));
        map_put(&self->lengths, link->id, length);
    }
    return length;
}

static const Term *pushed_length(Rewriter *self, const Term *word) {
    const Term **lengths = NULL;
    switch (word->op) {
    case OP_STR_CONCAT:
    case OP_SEQ_CONCAT:
        lengths = arena_new(&self->work->scratch, const Term *, word->count);
        for (uint32_t i = 0; i < word->count; i++) lengths[i] = make_length(self, word->args[i]);
        return make_add(self, lengths, word->count);
    case OP_SEQ_UNIT: return make_number(self, 1);
    case OP_ITE: return ite_length(self, word);
    case OP_STR_SUBSTR:
    case OP_SEQ_EXTRACT: return window_length(self, word);
    default: return NULL;
    }
}

static bool keeps_length(Op op) {
    return op == OP_SEQ_WRITE || op == OP_SEQ_UPDATE || op == OP_STR_UPDATE || op == OP_SEQ_REV ||
           op == OP_STR_REV || op == OP_STR_TO_LOWER || op == OP_STR_TO_UPPER;
}

const Term *make_length(Rewriter *self, const Term *word) {
    const Term *start = word, *length = map_get(&self->lengths, word->id);
    while (!length && keeps_length(word->op)) {
        word = word->args[0];
        length = map_get(&self->lengths, word->id);
    }
    if (!length && self->depth < REWRITE_DEPTH && !term_is_ground(word)) {
        self->depth++;
        length = pushed_length(self, word);
        self->depth--;
    }
    if (!length)
        length = make_plain(self, word->sort == &sort_string ? OP_STR_LEN : OP_SEQ_LEN, &sort_int,
                            &word, 1);
    map_put(&self->lengths, start->id, length);
    return length;
}
