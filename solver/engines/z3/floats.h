// Spells fp.to_real from the bits of its operand, for a Z3 whose own is wrong.
#pragma once

#include "analysis/term/sort.h"

bool floats_can_convert(const Sort *sort); // false if its numbers are too long to write out

// The text is that of a term over the variable `f`, which has the sort.
void floats_add_to_real(Buffer *out, const Sort *sort);
