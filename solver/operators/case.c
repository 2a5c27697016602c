// to_lower and to_upper: one state, which shifts the ASCII letters of one case.
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

const Transducer *case_transducer(Workspace *work, bool to_upper) {
    uint32_t first = to_upper ? 'a' : 'A', last = to_upper ? 'z' : 'Z';
    int32_t shift = to_upper ? 'A' - 'a' : 'a' - 'A';
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t state = builder_fresh(&builder);
    builder_edge(&builder, 0, first - 1, state, action_copy(work, 0, 0));
    builder_edge(&builder, first, last, state, action_copy(work, shift, 0));
    builder_edge(&builder, last + 1, LETTER_MAX, state, action_copy(work, 0, 0));
    builder_accept(&builder, 0);
    return builder_finish(&builder);
}

static const Transducer *build_case(const Preimage *self, const void *unused) {
    (void)unused;
    return case_transducer(self->work, self->term->op == OP_STR_TO_UPPER);
}

static void case_preimage(Preimage *self) {
    preimage_transduce(self, 0, build_case, NULL);
}

static const Term *case_letter(Letters *letters, const Term *word, const Term *position) {
    Rewriter *plain = letters->plain;
    bool raises = word->op == OP_STR_TO_UPPER;
    const Term *letter = letters->at(letters, word->args[0], position);
    const Term *rank = make_subtract(plain, letter, make_number(plain, raises ? 'a' : 'A'));
    return make_ite(plain, make_in_range(plain, rank, make_number(plain, 'z' - 'a' + 1)),
                    make_add(plain, TERMS(rank, make_number(plain, raises ? 'A' : 'a'))), letter);
}

const OperatorRules case_rules = {
    .keeps_length = true, .preimage = case_preimage, .letter = case_letter};
