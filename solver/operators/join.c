// seq.join: the transducer copies the letters of each element and drops its †. From there it either
// ends, or writes the separator and owes another element.
#include "solver/operators/constructions.h"
#include "solver/operators/operator.h"

static const Term *rewrite_join(Rewriter *self, const Term *term) {
    const Term *sequence = term->args[0], *separator = term->args[1];
    if (sequence->op == OP_SEQ_EMPTY) return make_empty(self, &sort_string);
    if (sequence->op == OP_STR_SPLIT && sequence->args[1] == separator) return sequence->args[0];
    if (!is_list(sequence)) return NULL;
    Terms units = pieces_of(self, sequence), parts = {0};
    array_each (piece, &units) {
        if (parts.count) array_push(&self->work->scratch, &parts, separator);
        array_push(&self->work->scratch, &parts, (*piece)->args[0]);
    }
    return make_concat(self, &sort_string, parts.items, parts.count);
}

const Term *make_letter_count(Rewriter *self, const Term *sequence) {
    const Term *joined = term_make(self->store, OP_SEQ_JOIN, &sort_string,
                                   TERMS(sequence, make_empty(self, &sort_string)));
    return make_length(self, rewrite_top(self, joined));
}

static const Term *join_axiom(Rewriter *self, const Term *joined) {
    const Term *sequence = joined->args[0], *separator = joined->args[1];
    if (separator->op != OP_STRING) return NULL;
    const Term *zero = make_number(self, 0), *count = make_length(self, sequence);
    const Term *none = make_at_most(self, count, zero), *length = make_length(self, joined);
    if (separator->word.length) {
        const Term *separators = make_scaled(self, make_subtract(self, count, make_number(self, 1)),
                                             integer_of((int64_t)separator->word.length));
        return make_equal(self, length,
                          make_add(self, TERMS(make_letter_count(self, sequence),
                                               make_ite(self, none, zero, separators))));
    }
    const Term *axiom = make_implies(self, none, make_at_most(self, length, zero));
    const OperatorRules *rules = operator_rules(sequence->op);
    if (!rules->letters_axiom) return axiom;
    return make_and(self, TERMS(axiom, rules->letters_axiom(self, sequence, length)));
}

const Transducer *join_transducer(Workspace *work, Word separator) {
    Builder builder = builder_start(work, NO_LIMIT);
    uint32_t start = builder_fresh(&builder), inside = builder_fresh(&builder);
    uint32_t after = builder_fresh(&builder);
    builder_accept(&builder, 0);
    transducer_write(&builder, start, (Word){0}, inside);
    builder.source = inside;
    builder_edge(&builder, 0, LETTER_MAX, inside, action_copy(work, 0, 0));
    builder_edge(&builder, LETTER_DAGGER, LETTER_DAGGER, after, 0);
    builder.source = after;
    builder_accept(&builder, 0);
    transducer_write(&builder, after, separator, inside);
    return builder_finish(&builder);
}

static const Transducer *build_join(const Preimage *self, const void *unused) {
    (void)unused;
    return join_transducer(self->work, self->pattern);
}

static void join_preimage(Preimage *self) {
    preimage_transduce(self, 0, build_join, NULL);
}

const OperatorRules join_rules = {
    .rewrite = rewrite_join, .axiom = join_axiom, .preimage = join_preimage};
