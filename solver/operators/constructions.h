// The automata behind the operators' pre-images, for the operators that share them and for tests.
#pragma once

#include "solver/automata/window.h"
#include "solver/operators/preimage.h"

const Transducer *filter_transducer(Workspace *work, const Automaton *kept);
const Transducer *join_transducer(Workspace *work, Word separator);
const Transducer *affix_transducer(Workspace *work, Word prefix, Word suffix);
const Transducer *case_transducer(Workspace *work, bool to_upper);

// window.c: the pre-image of any operator that has an index. A patch has `width` units.
void preimage_window(Preimage *self, WindowUse use, uint32_t width);
// element.c: how many of the sequence's elements are read at constant indices, if they are many.
int64_t constant_reads(const Preimage *self, const Term *sequence);

// The sequences whose reversal is in `outputs`. NULL past `limit` states.
const Automaton *reverse_elements(Workspace *work, const Automaton *outputs, uint32_t limit);

// All strings, with the register as str.to_code.
const Automaton *code_automaton(Workspace *work, uint32_t reg);

// All encoded words, with some position up to the length in one register, and in the other the
// letter there, or -1 at the end. Two words differ exactly if some position gives two letters.
const Automaton *position_automaton(Workspace *work, bool sequence, uint32_t position_reg,
                                    uint32_t letter_reg);

// All strings, with str.to_int in the registers from `first_reg`: each of `digits` digits, lowest
// first, and then a flag. If the number has more significant digits, the flag is 1 and the digits
// are 0. If it is no number, the lowest digit is -1.
const Automaton *number_automaton(Workspace *work, uint32_t digits, uint32_t first_reg);
