// seq.nth: a window of one element, without its †. Reads of lists, concatenations, windows and
// writes are resolved by rewriting.
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

static const Term *element(Rewriter *self, const Term *sequence, const Term *index);

static const Term *no_element(Rewriter *self) {
    return make_empty(self, &sort_string);
}

static const Term *element_of_list(Rewriter *self, const Term *list, const Term *index) {
    if (is_number_within(index, 0, (int64_t)list->count - 1))
        return (is_concat(list) ? list->args[index->integer.small] : list)->args[0];
    if (rewriter_is_wide(self, list) || term_is_ground(list)) return NULL;
    Terms units = pieces_of(self, list);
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
    if (rewriter_may_recurse(self)) {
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

static const Term *rewrite_element(Rewriter *self, const Term *term) {
    return element(self, term->args[0], term->args[1]);
}

static const Term *element_axiom(Rewriter *self, const Term *read) {
    const Term *sequence = read->args[0];
    const Term *in_range = make_in_range(self, read->args[1], make_length(self, sequence));
    return make_at_most(
        self, make_length(self, read),
        make_ite(self, in_range, make_letter_count(self, sequence), make_number(self, 0)));
}

int64_t constant_reads(const Preimage *self, const Term *sequence) {
    const MapValue *count = map_find(self->precision.constant_reads, sequence->id);
    return count && count->number >= self->work->options.block_reads ? (int64_t)count->number : 0;
}

// Many reads of one sequence go through blocks of it, so that few automata count from its start.
static void element_preimage(Preimage *self) {
    TermStore *store = self->plain->store;
    Step step = self->step;
    int64_t length = self->work->options.block_length;
    if (!constant_reads(self, step.subject) || !is_number_within(step.index, length, INT32_MAX)) {
        preimage_window(self, WINDOW_ELEMENT, 1);
        return;
    }
    int64_t offset = step.index->integer.small % length;
    const Term *start = term_number(store, step.index->integer.small - offset);
    const Term *block = term_make(store, OP_SEQ_EXTRACT, &sort_sequence,
                                  TERMS(step.subject, start, term_number(store, length)));
    self->kind = PREIMAGE_ALIAS;
    self->operands[0] =
        term_make(store, OP_SEQ_NTH, &sort_string, TERMS(block, term_number(store, offset)));
}

const OperatorRules element_rules = {
    .rewrite = rewrite_element, .axiom = element_axiom, .preimage = element_preimage};
