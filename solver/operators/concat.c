// Concatenation and seq.unit. Constants at either end are written by a transducer around the rest,
// and so is the † of a unit. Between two other words, the search cuts the result's automaton.
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

bool is_concat(const Term *term) {
    return term->op == OP_STR_CONCAT || term->op == OP_SEQ_CONCAT;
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
        piece->word.length + array_last(pieces)->word.length <= self->work->options.rewrite_width) {
        Word both[] = {array_pop(pieces)->word, piece->word};
        piece = term_string(self->store, word_join(&self->work->scratch, both, 2, (Word){0}));
    }
    array_push(&self->work->scratch, pieces, piece);
}

// Short concatenations are flattened. Long ones stay whole, which keeps what they share.
static Terms flatten(Rewriter *self, const Term *const *args, size_t count) {
    Terms pieces = {0};
    for (size_t i = 0; i < count; i++) {
        if (!is_concat(args[i]) || (count > 1 && rewriter_is_wide(self, args[i])))
            add_piece(self, &pieces, args[i]);
        else
            for (uint32_t k = 0; k < args[i]->count; k++)
                add_piece(self, &pieces, args[i]->args[k]);
    }
    return pieces;
}

Terms pieces_of(Rewriter *self, const Term *word) {
    return flatten(self, &word, 1);
}

const Term *make_concat(Rewriter *self, const Sort *sort, const Term *const *args, size_t count) {
    Terms pieces = flatten(self, args, count);
    if (pieces.count < 2) return pieces.count ? pieces.items[0] : make_empty(self, sort);
    return make_plain(self, sort == &sort_string ? OP_STR_CONCAT : OP_SEQ_CONCAT, sort,
                      pieces.items, pieces.count);
}

const Term *make_unit(Rewriter *self, const Term *string) {
    return make_plain(self, OP_SEQ_UNIT, &sort_sequence, &string, 1);
}

bool is_list(const Term *sequence) {
    if (sequence->op != OP_SEQ_CONCAT) return sequence->op == OP_SEQ_UNIT;
    for (uint32_t i = 0; i < sequence->count; i++)
        if (sequence->args[i]->op != OP_SEQ_UNIT) return false;
    return true;
}

static const Term *rewrite_concat(Rewriter *self, const Term *term) {
    return make_concat(self, term->sort, term->args, term->count);
}

static const Term *sum_over_pieces(Rewriter *self, const Term *concat,
                                   const Term *(*measure)(Rewriter *, const Term *)) {
    const Term **summands = arena_new(&self->work->scratch, const Term *, concat->count);
    for (uint32_t i = 0; i < concat->count; i++) summands[i] = measure(self, concat->args[i]);
    return make_add(self, summands, concat->count);
}

static const Term *concat_length(Rewriter *self, const Term *concat) {
    return sum_over_pieces(self, concat, make_length);
}

static const Term *concat_letters(Rewriter *self, const Term *concat, const Term *letters) {
    return make_equal(self, letters, sum_over_pieces(self, concat, make_letter_count));
}

static const Term *unit_length(Rewriter *self, const Term *unit) {
    (void)unit;
    return make_number(self, 1);
}

const Transducer *affix_transducer(Workspace *work, Word prefix, Word suffix) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder), copying = builder_fresh(&builder);
    builder.source = builder_fresh(&builder);
    builder_accept(&builder, 0);
    transducer_write(&builder, start, prefix, copying);
    builder_link(&builder, copying, (Edge){0, LETTER_DAGGER, copying, action_copy(work, 0, 0)});
    transducer_write(&builder, copying, suffix, builder.source);
    return builder_finish(&builder);
}

static const Term *some_pieces(const Preimage *self, uint32_t from, uint32_t until) {
    const Term *concat = self->term;
    if (until - from == 1) return concat->args[from];
    return term_make(self->plain->store, concat->op, concat->sort, concat->args + from,
                     until - from);
}

static Word constant_pieces(const Preimage *self, uint32_t from, uint32_t until) {
    Word word = {0};
    if (from < until && !rewriter_word(self->plain, some_pieces(self, from, until), &word))
        budget_stop(STOP_MEMORY);
    return word;
}

static void concat_preimage(Preimage *self) {
    const Term *term = self->term;
    uint32_t from = 0, until = term->count;
    while (from + 1 < until && term_is_ground(term->args[from])) from++;
    while (from + 1 < until && term_is_ground(term->args[until - 1])) until--;
    if (until - from < term->count) {
        Word prefix = constant_pieces(self, 0, from);
        self->kind = PREIMAGE_TRANSDUCER;
        self->transducer =
            affix_transducer(self->work, prefix, constant_pieces(self, until, term->count));
        self->operands[0] = some_pieces(self, from, until);
        return;
    }
    uint32_t seam = until > self->work->options.concat_chain ? until / 2 : 1;
    self->kind = PREIMAGE_CONCAT;
    self->operands[0] = some_pieces(self, 0, seam);
    self->operands[1] = some_pieces(self, seam, until);
}

static const Transducer *build_unit(const Preimage *self, const void *unused) {
    (void)unused;
    return affix_transducer(self->work, (Word){0}, (Word){(uint32_t[]){LETTER_DAGGER}, 1});
}

static void unit_preimage(Preimage *self) {
    preimage_transduce(self, 0, build_unit, NULL);
}

const OperatorRules concat_rules = {
    .rewrite = rewrite_concat,
    .length = concat_length,
    .letters_axiom = concat_letters,
    .preimage = concat_preimage,
};
const OperatorRules unit_rules = {.length = unit_length, .preimage = unit_preimage};
