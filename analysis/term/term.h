// Hash-consed sorted terms: two are equal exactly when their addresses are.
//
// A term keeps the shape that the user wrote, except that `let`, `!` and `as` are gone, old names
// are the modern operator, `(_ char #x41)` is a string literal, and the indices of an indexed
// operator follow its arguments as integer literals: ((_ re.loop 1 3) r) has the args r, 1, 3.
// A `seq.` operator on strings is its `str.` twin, and the other way round.
// A binder's args are its variables and then its body. Those of `match` are its subject and then
// the pattern and body of each case. Arithmetic, `=` and `ite` may mix Int and Real; elsewhere
// `to_real` or `to_int` is put in. A function that is named without arguments is a lambda.
#pragma once

#include "analysis/base/integer.h"
#include "analysis/base/map.h"
#include "analysis/base/word.h"
#include "analysis/term/operator.h"
#include "analysis/term/sort.h"

typedef struct Term Term;
typedef Array(const Term *) Terms;

typedef enum {
    SYMBOL_DECLARED,  // by declare-const or declare-fun, or made up by the solver
    SYMBOL_DEFINED,   // by define-fun, define-const or :named
    SYMBOL_RECURSIVE, // by define-fun-rec or define-funs-rec
    SYMBOL_BOUND,     // a parameter, or the variable of a quantifier, lambda or pattern
    SYMBOL_CONSTRUCTOR,
    SYMBOL_SELECTOR,
    SYMBOL_TESTER, // (_ is c), named "is-c"
    SYMBOL_LET,    // never in a term: its body stands there
    SYMBOL_SORT,   // never in a term: the name of a sort, with its parameters as the domain
} SymbolKind;

typedef struct Symbol {
    const char *name; // without bars
    SymbolKind kind;
    uint32_t arity;
    const Sort *const *domain;
    const Sort *sort;
    const Term *const *parameters; // of a definition: applications of bound symbols
    const Term *body;              // of a definition
    const struct Symbol *owner;    // of a selector or tester: its constructor
    const struct Symbol *replaces; // an earlier one of this name that it takes out of force
    const struct Command *command; // that declares it, or NULL
    uint32_t node;                 // of its name, in that command's syntax
    uint32_t uses;                 // how often the commands that have been linted name it
    bool is_label;                 // whether `:named` defines it
    bool has_errors;               // whether it is a definition with errors
} Symbol;

// What a term contains. Definitions are not looked into.
enum {
    TERM_HAS_ERROR = 1,
    TERM_HAS_VARIABLE = 2, // a symbol that is not SYMBOL_DEFINED
    TERM_HAS_DEFINED = 4,
    TERM_HAS_READ = 8, // seq.nth, whose value out of range is the model's choice
};

struct Term {
    uint32_t id; // dense, and greater than the ids of its args
    uint32_t hash;
    Op op : 16;
    unsigned flags : 16;
    uint32_t count;
    const Sort *sort;
    union {
        Integer integer;      // OP_INTEGER
        Word word;            // OP_STRING
        const Symbol *symbol; // OP_APPLY; a constant has no args
    };
    const Term *args[];
};

// Owns its terms. A zeroed store is ready for use.
typedef struct {
    Arena arena;
    struct TermSlot *slots;
    const Term **terms; // by id
    uint32_t count, capacity;
} TermStore;

void term_store_free(TermStore *self);

// None of these checks sorts or simplifies.
const Term *term_make(TermStore *store, Op op, const Sort *sort, const Term *const *args,
                      size_t count);
const Term *term_apply(TermStore *store, const Symbol *symbol, const Term *const *args,
                       size_t count);
const Term *term_with_args(TermStore *store, const Term *self, const Term *const *args);
const Term *term_with_sort(TermStore *store, const Term *self, const Sort *sort);
const Term *term_bool(TermStore *store, bool value);
const Term *term_integer(TermStore *store, Integer value);
const Term *term_number(TermStore *store, int64_t value);
const Term *term_string(TermStore *store, Word value);
const Term *term_fresh(TermStore *store, const char *name, const Sort *sort); // a new constant

// Expands to the two arguments `args, count`.
#define TERMS(...)                                                                                 \
    (const Term *const[]){__VA_ARGS__}, COUNT_OF(((const Term *const[]){__VA_ARGS__}))

static inline bool term_is_variable(const Term *self) {
    return self->op == OP_APPLY && self->count == 0 && self->symbol->kind == SYMBOL_DECLARED;
}

// Whether it is a String or a (Seq String): a word in the encoding.
static inline bool term_is_text(const Term *self) {
    return self->sort == &sort_string || self->sort == &sort_sequence;
}
