// Models as text.
#pragma once

#include "analysis/eval/model.h"
#include "analysis/syntax/command.h"

// Each returns false, and leaves `out` incomplete, if `out` would grow past MODEL_MAX_BYTES.

// As an SMT-LIB term, or with `pretty` for people. An unknown value stands for any of its sort.
bool model_text_value(Buffer *out, Value value, const Sort *sort, bool pretty);

// The response to get-model, for declared constants and functions. With `reads`, it also defines
// seq.nth_u.
bool model_text(Buffer *out, const Model *model, Symbols symbols, bool reads, bool pretty);
