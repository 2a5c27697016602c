// Regexes in the notation of programming languages, their parts in the order of the source.
#include <stdio.h>
#include <string.h>

#include "analysis/describe/printer.h"

typedef enum { LEVEL_UNION, LEVEL_INTER, LEVEL_CONCAT, LEVEL_REPEAT, LEVEL_ATOM } Level;

enum { LARGEST_CLASS = 128, LONGEST_ALIAS_CHAIN = 64 };

typedef struct {
    uint32_t low, high;
} LetterRange;

typedef struct {
    LetterRange ranges[LARGEST_CLASS];
    unsigned count, visits;
} LetterClass;

static void print_part(Printer *self, const Term *term, Level least);

// Looks through the names of constant definitions.
static const Term *resolve(const Term *term) {
    for (unsigned i = 0; i < LONGEST_ALIAS_CHAIN && term->op == OP_APPLY && !term->count; i++) {
        if (term->symbol->kind != SYMBOL_DEFINED || !term->symbol->body) break;
        term = term->symbol->body;
    }
    return term;
}

bool regex_has_notation(const Term *term) {
    term = resolve(term);
    return term->op == OP_STR_TO_RE || (term->op >= OP_RE_NONE && term->op <= OP_RE_POWER);
}

static bool single_letter(const Term *term, uint32_t *letter) {
    term = resolve(term);
    if (term->op != OP_STRING || term->word.length != 1) return false;
    *letter = term->word.letters[0];
    return true;
}

// Whether the term is a union of single letters and ranges, and small enough to list.
static bool collect(LetterClass *class, const Term *term) {
    term = resolve(term);
    if (++class->visits > LARGEST_CLASS) return false;
    if (term->op == OP_RE_UNION) {
        for (uint32_t i = 0; i < term->count; i++)
            if (!collect(class, term->args[i])) return false;
        return true;
    }
    if (term->op != OP_STR_TO_RE && term->op != OP_RE_RANGE) return false;
    LetterRange *range = &class->ranges[class->count++];
    return single_letter(term->args[0], &range->low) &&
           single_letter(term->args[term->count - 1], &range->high) && range->low <= range->high;
}

// The regex whose letters `term` leaves out of all letters, or NULL.
static const Term *excluded_by(const Term *term) {
    if ((term->op != OP_RE_DIFF && term->op != OP_RE_INTER) || term->count != 2) return NULL;
    const Term *first = resolve(term->args[0]), *second = resolve(term->args[1]);
    if (term->op == OP_RE_DIFF) return first->op == OP_RE_ALLCHAR ? second : NULL;
    if (first->op == OP_RE_ALLCHAR && second->op == OP_RE_COMP) return second->args[0];
    return second->op == OP_RE_ALLCHAR && first->op == OP_RE_COMP ? first->args[0] : NULL;
}

static void print_letter(Printer *self, uint32_t letter, const char *special) {
    char text[sizeof "\\u{ffffffff}"];
    if (letter == '\n' || letter == '\r' || letter == '\t')
        snprintf(text, sizeof text, "\\%c", letter == '\n' ? 'n' : letter == '\r' ? 'r' : 't');
    else if (letter < ' ' || letter > '~')
        snprintf(text, sizeof text, "\\u{%x}", letter);
    else
        snprintf(text, sizeof text, "%s%c", strchr(special, (int)letter) ? "\\" : "", (int)letter);
    printer_add(self, text);
}

static void print_literal(Printer *self, Word word) {
    for (size_t i = 0; i < word.length && !self->full; i++)
        print_letter(self, word.letters[i], "\\/.*+?()[]{}|&~^$");
}

static void print_class(Printer *self, const LetterClass *class, bool negated) {
    printer_add(self, negated ? "[^" : "[");
    for (unsigned i = 0; i < class->count; i++) {
        LetterRange range = class->ranges[i];
        bool last_single = i + 1 == class->count && range.low == range.high;
        print_letter(self, range.low, last_single ? "\\/[]^" : "\\/[]^-");
        if (range.low == range.high) continue;
        printer_add(self, "-");
        print_letter(self, range.high, "\\/[]^-");
    }
    printer_add(self, "]");
}

static bool print_as_class(Printer *self, const Term *term) {
    const Term *excluded = excluded_by(term);
    LetterClass class = {0};
    if (term->op == OP_STR_TO_RE || !collect(&class, excluded ? excluded : term)) return false;
    print_class(self, &class, excluded != NULL);
    return true;
}

static void print_hole(Printer *self, const Term *term) {
    printer_add(self, "${");
    print_term(self, term);
    printer_add(self, "}");
}

static void print_range(Printer *self, const Term *term) {
    bool constant = resolve(term->args[0])->op == OP_STRING;
    constant &= resolve(term->args[1])->op == OP_STRING;
    printer_add(self, "[");
    for (uint32_t i = 0; i < 2 && !constant; i++) {
        if (i) printer_add(self, "-");
        print_hole(self, term->args[i]);
    }
    printer_add(self, "]"); // a constant range that is no class is empty
}

static void print_parts(Printer *self, const Term *term, const char *sign, Level first,
                        Level rest) {
    for (uint32_t i = 0; i < term->count && !self->full; i++) {
        if (i) printer_add(self, sign);
        print_part(self, term->args[i], i ? rest : first);
    }
}

static void print_repeat(Printer *self, const Term *term) {
    print_part(self, term->args[0], LEVEL_ATOM);
    if (term->count == 1) {
        printer_add(self, term->op == OP_RE_STAR ? "*" : term->op == OP_RE_PLUS ? "+" : "?");
        return;
    }
    printer_add(self, "{");
    print_term(self, term->args[1]);
    if (term->op == OP_RE_LOOP && (term->count == 2 || term->args[1] != term->args[2])) {
        printer_add(self, ",");
        if (term->count > 2) print_term(self, term->args[2]);
    }
    printer_add(self, "}");
}

static Level level_of(const Term *term) {
    switch (term->op) {
    case OP_RE_UNION: return LEVEL_UNION;
    case OP_RE_INTER:
    case OP_RE_DIFF:
    case OP_RE_COMP: return LEVEL_INTER;
    case OP_RE_CONCAT: return LEVEL_CONCAT;
    case OP_RE_ALL:
    case OP_RE_STAR:
    case OP_RE_PLUS:
    case OP_RE_OPT:
    case OP_RE_LOOP:
    case OP_RE_POWER: return LEVEL_REPEAT;
    case OP_STR_TO_RE:
        term = resolve(term->args[0]);
        return term->op == OP_STRING && term->word.length > 1 ? LEVEL_CONCAT : LEVEL_ATOM;
    default: return LEVEL_ATOM;
    }
}

static void print_string(Printer *self, const Term *term) {
    if (term->op != OP_STRING)
        print_hole(self, term);
    else if (term->word.length)
        print_literal(self, term->word);
    else
        printer_add(self, "()");
}

static void print_operator(Printer *self, const Term *term) {
    switch (term->op) {
    case OP_RE_NONE: printer_add(self, "[]"); break;
    case OP_RE_ALL: printer_add(self, ".*"); break;
    case OP_RE_ALLCHAR: printer_add(self, "."); break;
    case OP_RE_RANGE: print_range(self, term); break;
    case OP_STR_TO_RE: print_string(self, resolve(term->args[0])); break;
    case OP_RE_UNION: print_parts(self, term, "|", LEVEL_UNION, LEVEL_UNION); break;
    case OP_RE_INTER: print_parts(self, term, "&", LEVEL_INTER, LEVEL_INTER); break;
    case OP_RE_DIFF: print_parts(self, term, "&~", LEVEL_INTER, LEVEL_ATOM); break;
    case OP_RE_CONCAT: print_parts(self, term, "", LEVEL_CONCAT, LEVEL_CONCAT); break;
    case OP_RE_COMP:
        printer_add(self, "~");
        print_part(self, term->args[0], LEVEL_ATOM);
        break;
    case OP_RE_STAR:
    case OP_RE_PLUS:
    case OP_RE_OPT:
    case OP_RE_LOOP:
    case OP_RE_POWER: print_repeat(self, term); break;
    default: print_hole(self, term);
    }
}

static void print_part(Printer *self, const Term *term, Level least) {
    if (!printer_enter(self)) return;
    term = resolve(term);
    if (!print_as_class(self, term)) {
        bool wrap = level_of(term) < least;
        if (wrap) printer_add(self, "(");
        print_operator(self, term);
        if (wrap) printer_add(self, ")");
    }
    printer_leave(self);
}

void print_regex(Printer *self, const Term *term) {
    printer_add(self, "/");
    print_part(self, term, LEVEL_UNION);
    printer_add(self, "/");
}
