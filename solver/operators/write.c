// seq.write, seq.update and str.update: a window that is overwritten. A symbolic element is written
// into a hole. Any other symbolic patch is rewritten to a concatenation of windows.
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

static const Term *write(Rewriter *self, const Term *sequence, const Term *index,
                         const Term *value) {
    if (make_in_range(self, index, make_length(self, sequence))->op == OP_FALSE) return sequence;
    if (sequence->op == OP_SEQ_WRITE && sequence->args[1] == index) sequence = sequence->args[0];
    if (is_list(sequence) && is_number_within(index, 0, (int64_t)sequence->count - 1)) {
        Terms units = pieces_of(self, sequence);
        units.items[index->integer.small] = make_unit(self, value);
        return make_concat(self, &sort_sequence, units.items, units.count);
    }
    return make_plain(self, OP_SEQ_WRITE, &sort_sequence, TERMS(sequence, index, value));
}

static const Term *rewrite_write(Rewriter *self, const Term *term) {
    return write(self, term->args[0], term->args[1], term->args[2]);
}

static const Term *write_letters(Rewriter *self, const Term *sequence, const Term *letters) {
    const Term *before = make_letter_count(self, sequence->args[0]);
    return make_at_most(self, letters,
                        make_add(self, TERMS(before, make_length(self, sequence->args[2]))));
}

static void write_preimage(Preimage *self) {
    Word parts[] = {self->replacement, {(uint32_t[]){LETTER_DAGGER}, 1}};
    self->replacement = word_join(&self->work->branch, parts, COUNT_OF(parts), (Word){0});
    preimage_window(self, WINDOW_PATCH, 1);
}

static const Term *update_by_windows(Rewriter *self, const Term *update) {
    const Term *word = update->args[0], *index = update->args[1], *patch = update->args[2];
    const Term *zero = make_number(self, 0), *length = make_length(self, word);
    const Term *end = make_add(self, TERMS(index, make_length(self, patch)));
    const Term *before = make_window(self, word, zero, index);
    const Term *fitting = make_window(self, patch, zero, make_subtract(self, length, index));
    const Term *after = make_window(self, word, end, make_subtract(self, length, end));
    return make_ite(self, make_in_range(self, index, length),
                    make_concat(self, word->sort, TERMS(before, fitting, after)), word);
}

static const Term *rewrite_update(Rewriter *self, const Term *term) {
    const Term *patch = term->args[2];
    if (patch == make_empty(self, patch->sort)) return term->args[0];
    if (patch->op == OP_SEQ_UNIT) return write(self, term->args[0], term->args[1], patch->args[0]);
    return term_is_ground(patch) ? NULL : update_by_windows(self, term);
}

static void update_preimage(Preimage *self) {
    uint32_t width = 0;
    for (size_t i = 0; i < self->replacement.length; i++)
        width += self->term->sort == &sort_string || self->replacement.letters[i] == LETTER_DAGGER;
    preimage_window(self, WINDOW_PATCH, width);
}

const OperatorRules write_rules = {
    .rewrite = rewrite_write,
    .keeps_length = true,
    .letters_axiom = write_letters,
    .preimage = write_preimage,
};
const OperatorRules update_rules = {
    .rewrite = rewrite_update,
    .keeps_length = true,
    .preimage = update_preimage,
    .unfold = update_by_windows,
};
