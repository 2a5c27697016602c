#pragma once

#include "solver/transform/simplify.h"

// Takes the conjuncts that define variables out of the list, as far as they form no cycle.
// Each definition comes after those of the variables that it mentions.
Definitions definitions_extract(Rewriter *rewriter, Terms *conjuncts);
