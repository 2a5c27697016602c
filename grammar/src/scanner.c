// Closes the lists that are still open when a line starts with a command, by an empty
// `missing_parenthesis` node for each. The standard reserves the names of commands, so no term or
// sort starts with one.
#include <string.h>

#include "tree_sitter/parser.h"

enum { MISSING_PARENTHESIS, DATA };
enum { LONGEST_WORD = 31 };

void *tree_sitter_smt2_external_scanner_create(void);
void tree_sitter_smt2_external_scanner_destroy(void *payload);
unsigned tree_sitter_smt2_external_scanner_serialize(void *payload, char *buffer);
void tree_sitter_smt2_external_scanner_deserialize(void *payload, const char *buffer,
                                                   unsigned length);
bool tree_sitter_smt2_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid);

static bool is_among(const char *word, const char *const *words) {
    while (*words && strcmp(word, *words) != 0) words++;
    return *words;
}

static bool is_digit(int32_t letter) {
    return letter >= '0' && letter <= '9';
}

// Whether the rest of the list is at most a number.
static bool ends_after_number(TSLexer *lexer) {
    while (lexer->lookahead == ' ' || is_digit(lexer->lookahead)) lexer->advance(lexer, true);
    return lexer->lookahead == ')';
}

// Solvers let users call a function `push` or `get-value`, so such names need more evidence.
static bool at_command(TSLexer *lexer, bool indented) {
    static const char *const certain[] = {
        "assert",
        "check-sat",
        "check-sat-assuming",
        "declare-const",
        "declare-datatype",
        "declare-datatypes",
        "declare-fun",
        "declare-sort",
        "declare-sort-parameter",
        "define-const",
        "define-fun",
        "define-fun-rec",
        "define-sort",
        "define-funs-rec",
        "set-logic",
        NULL,
    };
    static const char *const likely[] = {"push", "pop", "get-model", "get-unsat-core", NULL};
    char word[LONGEST_WORD + 1] = {0};
    for (int i = 0; i < LONGEST_WORD; i++) {
        int32_t letter = lexer->lookahead;
        if (letter <= ' ' || letter > '~' || letter == '(' || letter == ')') break;
        word[i] = (char)letter;
        lexer->advance(lexer, true);
    }
    if (is_among(word, certain)) return true;
    return !indented && is_among(word, likely) && ends_after_number(lexer);
}

bool tree_sitter_smt2_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    (void)payload;
    if (lexer->lookahead > ' ' || valid[DATA] || !valid[MISSING_PARENTHESIS]) return false;
    lexer->result_symbol = MISSING_PARENTHESIS;
    lexer->mark_end(lexer);
    bool new_line = false, indented = false;
    while (lexer->lookahead > 0 && lexer->lookahead <= ' ') {
        indented = lexer->lookahead != '\n' && lexer->lookahead != '\r';
        new_line |= !indented;
        lexer->advance(lexer, true);
    }
    if (lexer->eof(lexer)) return true;
    if (!new_line || lexer->lookahead != '(') return false;
    lexer->advance(lexer, true);
    return at_command(lexer, indented);
}

// The scanner has no state.

void *tree_sitter_smt2_external_scanner_create(void) {
    return NULL;
}

void tree_sitter_smt2_external_scanner_destroy(void *payload) {
    (void)payload;
}

// NOLINTNEXTLINE(readability-non-const-parameter): tree-sitter fixes the signature.
unsigned tree_sitter_smt2_external_scanner_serialize(void *payload, char *buffer) {
    (void)payload, (void)buffer;
    return 0;
}

void tree_sitter_smt2_external_scanner_deserialize(void *payload, const char *buffer,
                                                   unsigned length) {
    (void)payload, (void)buffer, (void)length;
}
