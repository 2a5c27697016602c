// What the notations share: an output that fills up, and a bound on recursion.
#pragma once

#include "analysis/describe/describe.h"

enum { PRINTER_REGEXES = 16 };

typedef struct {
    Buffer *out;
    size_t end;   // the length of `out` at which it is full
    size_t steps; // left to take; some terms print as nothing, so the length is no bound
    unsigned depth;
    bool full;
    bool encoded;                         // whether sequences are shown as encoded words
    const Term *regexes[PRINTER_REGEXES]; // those that were called e, e2, …
    unsigned regex_count;
} Printer;

Printer printer_new(Buffer *out, size_t limit);
void printer_add(Printer *self, const char *text);
void printer_name(Printer *self, const char *name);
void printer_integer(Printer *self, Integer value);
void printer_sort(Printer *self, const Sort *sort);
void printer_letters(Printer *self, Word word);
void printer_word(Printer *self, Word word); // in quotes

// Whether to descend into a term. If so, printer_leave follows; if not, "…" stands for the term.
bool printer_enter(Printer *self);
void printer_leave(Printer *self);

void print_smtlib(Printer *self, const Term *term);
void print_term(Printer *self, const Term *term);
void print_definition(Printer *self, const Term *variable, const Term *definition);

bool regex_has_notation(const Term *term);         // a variable or an `ite` has none
void print_regex(Printer *self, const Term *term); // between slashes

// Prints the term if the encoding changes how it looks, and says whether it did.
bool print_encoded(Printer *self, const Term *term);
