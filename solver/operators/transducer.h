// Finite transducers that users write as recursive Boolean functions of an input and an output.
#pragma once

#include "solver/automata/transducer.h"
#include "solver/operators/rewriter.h"

// NULL if the function is none. The result lasts for the whole solve.
const Transducer *defined_transducer(Rewriter *rewriter, const Symbol *function);
