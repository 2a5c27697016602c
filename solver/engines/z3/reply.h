// Reads what Z3 prints, and puts the user's names back.
#pragma once

#include "analysis/syntax/syntax.h"
#include "solver/engines/z3/state.h"

// An atom, or a parenthesis. A list takes `size` tokens, both of its parentheses among them.
typedef struct {
    Slice text;
    uint32_t size;
} Token;

// The first term of the text. NULL, after a failure, if there is no text or no whole term.
const Token *reply_parse(Fallback *self, const char *text);

// Asks for Z3's model, which the next two then read.
void reply_fetch_model(Fallback *self);
// Both give an unknown value for what is none.
Value reply_symbol(Fallback *self, uint32_t name);
Value reply_value(Fallback *self, const Token *term, const Sort *sort);

static inline bool token_closes(const Token *self) {
    return self->text.bytes[0] == ')';
}
