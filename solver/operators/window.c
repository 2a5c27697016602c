// str.substr and seq.extract, and at and tail, which are such windows. The pre-image is a
// transducer in which a small constant index is a chain of states, and any other a register.
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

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
    if (rewriter_may_recurse(self) && known_at_most(self, zero, start)) {
        self->depth++;
        if (is_concat(word)) result = window_of_concat(self, word, start, count);
        if (word->op == op) result = window_of_window(self, word, start, count);
        self->depth--;
    }
    return result ? result : make_plain(self, op, word->sort, TERMS(word, start, count));
}

static const Term *rewrite_window(Rewriter *self, const Term *term) {
    const Term *count = term->count > 2 ? term->args[2] : make_number(self, 1);
    return make_window(self, term->args[0], term->args[1], count);
}

static const Term *rewrite_tail(Rewriter *self, const Term *term) {
    return make_window(self, term->args[0], make_number(self, 1), make_length(self, term->args[0]));
}

static const Term *window_length(Rewriter *self, const Term *word) {
    const Term *start = word->args[1], *count = word->args[2], *zero = make_number(self, 0);
    const Term *rest = make_subtract(self, make_length(self, word->args[0]), start);
    if (!known_at_most(self, zero, start)) return NULL;
    if (known_at_most(self, zero, count) && known_at_most(self, count, rest)) return count;
    if (known_at_most(self, zero, rest) && known_at_most(self, rest, count)) return rest;
    return NULL;
}

static const Term *length_definition(Rewriter *self, const Term *word) {
    const Term *start = word->args[1], *count = word->args[2], *zero = make_number(self, 0);
    const Term *length = make_length(self, word->args[0]);
    const Term *rest = make_subtract(self, length, start);
    const Term *inside =
        make_and(self, TERMS(make_in_range(self, start, length), make_below(self, zero, count)));
    return make_ite(self, inside, make_ite(self, make_at_most(self, count, rest), count, rest),
                    zero);
}

static Interval window_interval(Rewriter *self, const Term *word) {
    int64_t count = interval_of(self, word->args[2]).high;
    return interval_meet((Interval){0, count > 0 ? count : 0},
                         (Interval){0, longest_length(self, word->args[0])});
}

static const Term *window_letters(Rewriter *self, const Term *window, const Term *letters) {
    return make_at_most(self, letters, make_letter_count(self, window->args[0]));
}

// `rest` is the number of units from the index on.
static Bound stop_of(Preimage *self, const Term *rest) {
    Rewriter *plain = self->plain;
    const Term *count = self->step.count, *left_over = make_subtract(plain, rest, count);
    if (interval_of(plain, left_over).high <= 0 ||
        known_at_most(plain, make_length(plain, self->step.subject), count))
        return (Bound){BOUND_FROM_END, 0};
    if (is_number_within(count, 0, self->work->options.unrolled_index))
        return (Bound){BOUND_FIXED, (uint32_t)count->integer.small};
    if (is_number_within(left_over, 0, self->work->options.unrolled_from_end))
        return (Bound){BOUND_FROM_END, (uint32_t)left_over->integer.small};
    return (Bound){BOUND_COUNTED, preimage_register(self, 1, make_length(plain, self->term))};
}

static Bound start_of(Preimage *self, const Term *rest, Bound stop) {
    Rewriter *plain = self->plain;
    const Tuning *options = &self->work->options;
    const Term *index = self->step.index, *subject = self->step.subject;
    if (is_number_within(index, 0,
                         options->unrolled_index +
                             options->block_length * constant_reads(self, subject)))
        return (Bound){BOUND_FIXED, (uint32_t)index->integer.small};
    bool simple_stop = stop.kind == BOUND_FIXED || (stop.kind == BOUND_FROM_END && !stop.amount);
    if (simple_stop && is_number_within(rest, 1, options->unrolled_from_end))
        return (Bound){BOUND_FROM_END, (uint32_t)rest->integer.small};
    const Term *start = make_ite(plain, make_in_range(plain, index, make_length(plain, subject)),
                                 index, make_number(plain, -1));
    return (Bound){BOUND_COUNTED, preimage_register(self, 0, start)};
}

static const Transducer *build_window(const Preimage *self, const void *window) {
    return window_transducer(self->work, *(const Window *)window);
}

void preimage_window(Preimage *self, WindowUse use, uint32_t width) {
    const Term *subject = self->step.subject;
    const Term *rest =
        make_subtract(self->plain, make_length(self->plain, subject), self->step.index);
    Window window = {subject->sort == &sort_sequence, .use = use, .patch = self->replacement};
    window.stop = self->step.count ? stop_of(self, rest) : (Bound){BOUND_FIXED, width};
    window.start = start_of(self, rest, window.stop);
    // What the rewriter knows of the bounds may grow, so a term can have several transducers.
    uint32_t variant = window.start.kind << 3 | window.stop.kind << 1 | !window.stop.amount;
    preimage_transduce(self, variant, build_window, &window);
}

static void window_preimage(Preimage *self) {
    preimage_window(self, WINDOW_KEEP, 1);
}

const OperatorRules window_rules = {
    .rewrite = rewrite_window,
    .length = window_length,
    .length_definition = length_definition,
    .interval = window_interval,
    .letters_axiom = window_letters,
    .preimage = window_preimage,
};
const OperatorRules at_rules = {.rewrite = rewrite_window, .eliminated = true};
const OperatorRules tail_rules = {.rewrite = rewrite_tail, .eliminated = true};
