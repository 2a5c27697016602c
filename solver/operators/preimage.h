// How the automata see one term: as an operation on the words of its operands, with registers for
// the integers in it. An operator's file fills this in, and knows nothing of the search that uses
// it.
#pragma once

#include "analysis/encoding/encoding.h"
#include "solver/automata/transducer.h"
#include "solver/operators/rewriter.h"

// What is kept of the encoding throughout a solve.
typedef struct {
    Rewriter *plain;
    Map memberships, transducers, register_numbers;
    Terms registers; // what each must equal
} Encoder;

Encoder encoder_new(Rewriter *plain);

// The same number for the same owner and role throughout a solve. With no `value`, the register
// equals a new variable. Successive roles that are asked for in order have successive numbers.
uint32_t encoder_register(Encoder *self, const Term *owner, uint32_t role, const Term *value);

typedef enum {
    PREIMAGE_NONE,       // `why_not` says why
    PREIMAGE_MEASURE,    // an integer: `counter` reads the operand, if there is one
    PREIMAGE_SOURCE,     // a word that is made from an integer: `counter` and `range` accept it
    PREIMAGE_ALIAS,      // the operand is the same word
    PREIMAGE_TRANSDUCER, // on the operand
    PREIMAGE_MAP,        // `forward` and `backward` on the operand
    PREIMAGE_CONCAT,     // of the two operands
    PREIMAGE_FILL,       // `transducer` on the first leaves a hole, which the second fills
} PreimageKind;

// NULL past `limit` states. Forward it gets no costs, and backward it keeps them.
typedef const Automaton *(*AutomatonMap)(Workspace *work, const Automaton *automaton,
                                         uint32_t limit);

// What the search asks for.
typedef struct {
    uint32_t digits;           // that to_int reads exactly
    const Map *constant_reads; // by the id of a sequence: its reads at constant indices
} Precision;

// The lists are in `branch`.
typedef struct {
    Encoder *encoder;
    Rewriter *plain;
    Workspace *work;
    const Term *term;
    Step step;
    Precision precision;
    const Regex *regex; // the step's pattern if that is a regex, and else
    Word pattern;
    Word replacement; // LETTER_HOLE if it is not constant

    PreimageKind kind;
    const char *why_not;
    const Term *operands[2];
    const Transducer *transducer;
    AutomatonMap forward, backward;
    const Automaton *counter, *range;
    Ids registers;     // that the transducer or the counter adds to
    Terms facts;       // on those
    const Term *exact; // if set, the registers give the term's value only where this holds
} Preimage;

Preimage preimage_of(Encoder *encoder, const Term *term, Precision precision);
Preimage preimage_of_disequality(Encoder *encoder, const Term *equation, uint32_t side); // equal.c

// The rest is for the operators' files.
Preimage preimage_start(Encoder *encoder, const Term *term);
uint32_t preimage_register(Preimage *self, uint32_t role, const Term *value);
void preimage_fact(Preimage *self, const Term *formula);
const Automaton *preimage_pattern(const Preimage *self);
void preimage_measure(Preimage *self, const Automaton *counter); // of the step's subject

// Makes it a transducer on the step's subject. `build` runs once for each term and variant.
void preimage_transduce(Preimage *self, uint32_t variant,
                        const Transducer *(*build)(const Preimage *self, const void *context),
                        const void *context);
