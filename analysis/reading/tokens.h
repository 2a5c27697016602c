// What each token of a document is, for colouring it.
#pragma once

#include "analysis/document/document.h"

// Clients are given these numbers, so a new kind goes last.
typedef enum {
    TOKEN_WORD, // the name of a command, or a word such as `let`
    TOKEN_COMMENT,
    TOKEN_STRING,
    TOKEN_NUMBER,
    TOKEN_SORT,
    TOKEN_SORT_PARAMETER,
    TOKEN_FUNCTION,
    TOKEN_VARIABLE,
    TOKEN_BOUND,
    TOKEN_CONSTRUCTOR,
    TOKEN_SELECTOR,
    TOKEN_KEYWORD,
    TOKEN_UNKNOWN,
} TokenKind;

enum { TOKEN_DECLARES = 1, TOKEN_IS_FIXED = 2, TOKEN_IS_BUILT_IN = 4 };

typedef struct {
    Range range;
    TokenKind kind;
    unsigned traits;
} Token;

typedef Array(Token) Tokens;

// In order, those that overlap the range. Parentheses and names with no meaning are left out.
Tokens document_tokens(Document *document, Range range, Arena *arena);
