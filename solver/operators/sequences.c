#include "solver/operators/rewriter.h"

static const Term *element(Rewriter *self, const Term *sequence, const Term *index);

static const Term *no_element(Rewriter *self) {
    return make_empty(self, &sort_string);
}

static const Term *unit(Rewriter *self, const Term *string) {
    return make_plain(self, OP_SEQ_UNIT, &sort_sequence, &string, 1);
}

// Whether it lists its elements one by one.
static bool is_list(const Term *sequence) {
    if (sequence->op != OP_SEQ_CONCAT) return sequence->op == OP_SEQ_UNIT;
    for (uint32_t i = 0; i < sequence->count; i++)
        if (sequence->args[i]->op != OP_SEQ_UNIT) return false;
    return true;
}

static bool is_position(const Term *index, uint32_t count) {
    return index->op == OP_INTEGER && index->integer.small >= 0 && index->integer.small < count;
}

static Terms pieces_of(Rewriter *self, const Term *sequence) {
    Terms pieces = {0};
    bool whole = sequence->op != OP_SEQ_CONCAT;
    for (uint32_t i = 0; i < (whole ? 1 : sequence->count); i++)
        array_push(&self->work->scratch, &pieces, whole ? sequence : sequence->args[i]);
    return pieces;
}

static const Term *element_of_list(Rewriter *self, const Term *list, const Term *index) {
    Terms units = pieces_of(self, list);
    if (is_position(index, units.count)) return units.items[index->integer.small]->args[0];
    if (units.count > REWRITE_WIDTH || term_is_ground(list)) return NULL;
    const Term *result = no_element(self);
    for (uint32_t i = units.count; i-- > 0;)
        result = make_ite(self, make_equal(self, index, make_number(self, i)),
                          units.items[i]->args[0], result);
    return result;
}

// Drops the pieces that are known to lie before or after the index.
static const Term *element_of_concat(Rewriter *self, const Term *sequence, const Term *index) {
    uint32_t first = 0, end = 0;
    for (; first < sequence->count; first++) {
        const Term *length = make_length(self, sequence->args[first]);
        if (!known_at_most(self, length, index)) break;
        index = make_subtract(self, index, length);
    }
    const Term *beyond = index;
    for (end = first; end < sequence->count && interval_of(self, beyond).high >= 0; end++)
        beyond = make_subtract(self, beyond, make_length(self, sequence->args[end]));
    if (first == 0 && end == sequence->count) return NULL;
    return element(self, make_concat(self, &sort_sequence, sequence->args + first, end - first),
                   index);
}

static const Term *element_of_window(Rewriter *self, const Term *window, const Term *index) {
    const Term *start = window->args[1];
    const Term *inside = make_and(self, TERMS(make_at_most(self, make_number(self, 0), start),
                                              make_in_range(self, index, window->args[2])));
    if (inside->op != OP_TRUE) return NULL;
    return element(self, window->args[0], make_add(self, TERMS(start, index)));
}

// Read over write.
static const Term *element_of_write(Rewriter *self, const Term *sequence, const Term *index) {
    const Term *in_range = make_in_range(self, index, make_length(self, sequence));
    Terms cases = {0}; // conditions and values, latest write first
    const Term *result = NULL;
    for (; sequence->op == OP_SEQ_WRITE && !result; sequence = sequence->args[0]) {
        const Term *hit = make_equal(self, index, sequence->args[1]);
        if (hit->op == OP_TRUE) result = sequence->args[2];
        if (hit->op == OP_TRUE || hit->op == OP_FALSE) continue;
        array_push(&self->work->scratch, &cases, hit);
        array_push(&self->work->scratch, &cases, sequence->args[2]);
    }
    if (!result && !cases.count) return element(self, sequence, index);
    if (!result) result = element(self, sequence, index);
    while (cases.count) {
        const Term *value = array_pop(&cases);
        result = make_ite(self, array_pop(&cases), value, result);
    }
    return make_ite(self, in_range, result, no_element(self));
}

static const Term *element(Rewriter *self, const Term *sequence, const Term *index) {
    if (make_in_range(self, index, make_length(self, sequence))->op == OP_FALSE)
        return no_element(self);
    const Term *result = NULL;
    if (self->depth < REWRITE_DEPTH) {
        self->depth++;
        if (is_list(sequence))
            result = element_of_list(self, sequence, index);
        else if (sequence->op == OP_SEQ_CONCAT)
            result = element_of_concat(self, sequence, index);
        else if (sequence->op == OP_SEQ_EXTRACT)
            result = element_of_window(self, sequence, index);
        else if (sequence->op == OP_SEQ_WRITE)
            result = element_of_write(self, sequence, index);
        self->depth--;
    }
    return result ? result : make_plain(self, OP_SEQ_NTH, &sort_string, TERMS(sequence, index));
}

static const Term *write(Rewriter *self, const Term *sequence, const Term *index,
                         const Term *value) {
    if (make_in_range(self, index, make_length(self, sequence))->op == OP_FALSE) return sequence;
    if (sequence->op == OP_SEQ_WRITE && sequence->args[1] == index) sequence = sequence->args[0];
    Terms units = pieces_of(self, sequence);
    if (is_position(index, units.count) && is_list(sequence)) {
        units.items[index->integer.small] = unit(self, value);
        return make_concat(self, &sort_sequence, units.items, units.count);
    }
    return make_plain(self, OP_SEQ_WRITE, &sort_sequence, TERMS(sequence, index, value));
}

static const Term *join(Rewriter *self, const Term *sequence, const Term *separator) {
    if (sequence->op == OP_SEQ_EMPTY) return no_element(self);
    if (sequence->op == OP_STR_SPLIT && sequence->args[1] == separator) return sequence->args[0];
    if (!is_list(sequence)) return NULL;
    Terms units = pieces_of(self, sequence), parts = {0};
    array_each (piece, &units) {
        if (parts.count) array_push(&self->work->scratch, &parts, separator);
        array_push(&self->work->scratch, &parts, (*piece)->args[0]);
    }
    return make_concat(self, &sort_string, parts.items, parts.count);
}

static const Term *filter(Rewriter *self, const Term *sequence, const Term *pattern) {
    if (sequence->op == OP_SEQ_FILTER && sequence->args[1] == pattern) return sequence;
    if (sequence->op != OP_SEQ_CONCAT || sequence->count > REWRITE_WIDTH) return NULL;
    Terms pieces = pieces_of(self, sequence);
    array_each (piece, &pieces)
        *piece = make_plain(self, OP_SEQ_FILTER, &sort_sequence, TERMS(*piece, pattern));
    return make_concat(self, &sort_sequence, pieces.items, pieces.count);
}

const Term *rewrite_sequence(Rewriter *self, const Term *term) {
    const Term *const *args = term->args;
    switch (term->op) {
    case OP_SEQ_NTH: return element(self, args[0], args[1]);
    case OP_SEQ_WRITE: return write(self, args[0], args[1], args[2]);
    case OP_SEQ_UPDATE:
        if (args[2]->op == OP_SEQ_EMPTY) return args[0];
        if (args[2]->op == OP_SEQ_UNIT) return write(self, args[0], args[1], args[2]->args[0]);
        // fall through
    case OP_STR_UPDATE:
        return term_is_ground(args[2]) ? NULL : make_update(self, args[0], args[1], args[2]);
    case OP_SEQ_JOIN: return join(self, args[0], args[1]);
    case OP_SEQ_FILTER: return filter(self, args[0], args[1]);
    default: return NULL;
    }
}
