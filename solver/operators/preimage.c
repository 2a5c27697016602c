#include "solver/automata/from_regex.h"
#include "solver/automata/reduce.h"
#include "solver/automata/shapes.h"
#include "solver/operators/operator.h"

static const Word hole = {(const uint32_t[]){LETTER_HOLE}, 1};

Encoder encoder_new(Rewriter *plain) {
    Map empty = {.arena = &plain->work->lasting};
    return (Encoder){plain, empty, empty, empty, {0}};
}

uint32_t encoder_register(Encoder *self, const Term *owner, uint32_t role, const Term *value) {
    MapValue *number = map_slot(&self->register_numbers, map_pair(owner->id, role));
    if (!number->number) {
        array_push(self->register_numbers.arena, &self->registers,
                   value ? value : term_fresh(self->plain->store, "register", &sort_int));
        number->number = self->registers.count;
    }
    return (uint32_t)number->number - 1;
}

Preimage preimage_start(Encoder *encoder, const Term *term) {
    return (Preimage){encoder, encoder->plain, encoder->plain->work, term,
                      .step = encoding_step(term)};
}

uint32_t preimage_register(Preimage *self, uint32_t role, const Term *value) {
    array_push(&self->work->branch, &self->registers,
               encoder_register(self->encoder, self->term, role, value));
    return array_last(&self->registers);
}

void preimage_fact(Preimage *self, const Term *formula) {
    array_push(&self->work->branch, &self->facts, formula);
}

const Automaton *preimage_pattern(const Preimage *self) {
    return self->regex ? regex_language(self->work, self->regex, NO_LIMIT)
                       : automaton_word(self->work, self->pattern);
}

void preimage_measure(Preimage *self, const Automaton *counter) {
    self->kind = PREIMAGE_MEASURE;
    self->operands[0] = self->step.subject;
    self->counter = counter;
}

void preimage_transduce(Preimage *self, uint32_t variant,
                        const Transducer *(*build)(const Preimage *self, const void *context),
                        const void *context) {
    self->kind = self->operands[1] ? PREIMAGE_FILL : PREIMAGE_TRANSDUCER;
    self->operands[0] = self->step.subject;
    uint64_t key = map_pair(self->term->id, variant);
    self->transducer = map_get(&self->encoder->transducers, key);
    if (self->transducer) return;
    self->transducer =
        automaton_copy(&self->work->lasting, automaton_merge(self->work, build(self, context)));
    map_put(&self->encoder->transducers, key, self->transducer);
}

// False if an operand that has to be constant is not.
static bool read_constants(Preimage *self) {
    Step step = self->step;
    if (step.pattern && step.pattern->sort == &sort_regex) {
        self->regex = rewriter_regex(self->plain, step.pattern);
        if (!self->regex) return false;
    } else if (step.pattern && (!rewriter_word(self->plain, step.pattern, &self->pattern) ||
                                self->pattern.length > self->work->options.membership_letters)) {
        return false;
    }
    if (!step.replacement || rewriter_word(self->plain, step.replacement, &self->replacement))
        return true;
    self->replacement = hole;
    self->operands[1] = step.replacement;
    return !step.fixed_replacement;
}

Preimage preimage_of(Encoder *encoder, const Term *term, Precision precision) {
    Preimage self = preimage_start(encoder, term);
    const OperatorRules *rules = operator_rules(term->op);
    bool is_integer = term->sort == &sort_int;
    self.precision = precision;
    if (!rules->preimage)
        self.why_not = is_integer && term_is_ground(term)
                           ? "an integer here is undefined or too large"
                           : "this operator is outside the fragment";
    else if (!read_constants(&self))
        self.why_not = is_integer ? "a pattern is not constant"
                                  : "a separator, pattern or replacement is not constant";
    else
        rules->preimage(&self);
    return self;
}
