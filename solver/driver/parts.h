// Splits assertions into parts that share no symbol, by the engines that can take them.
#pragma once

#include "solver/transform/transformation.h"

// All that needs Z3 is one part, since its assertions may share an uninterpreted sort.
extern const Transformation theory_parts;

// Sets apart those of that part's assertions that have strings, for the procedure alone.
extern const Transformation string_parts;
