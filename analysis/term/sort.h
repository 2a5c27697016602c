// Sorts are interned: two are equal exactly when their addresses are.
#pragma once

#include <stdbool.h>

#include "analysis/base/buffer.h"
#include "analysis/base/interner.h"

typedef enum {
    SORT_BASIC, // one of the constants below that has no args
    SORT_SEQUENCE,
    SORT_ARRAY, // one or more indices, then the element
    SORT_SET,
    SORT_BAG,
    SORT_LIST,
    SORT_NULLABLE,
    SORT_TUPLE,
    SORT_FUNCTION,     // (-> A B), whose last arg is the result
    SORT_BITVECTOR,    // this and the next two are indexed: their args are numbers
    SORT_FLOAT,        // exponent and significand
    SORT_FINITE_FIELD, // its size
    SORT_NUMBER,       // an index; the name is its digits
    SORT_VARIABLE,     // a sort parameter
    SORT_DECLARED,     // by declare-sort, or as a datatype
} SortKind;

enum { SORT_HAS_VARIABLE = 1, SORT_HAS_ANY = 2 };

typedef struct Sort Sort;
struct Sort {
    const char *name;
    uint32_t count;
    const Sort *const *args;
    SortKind kind;
    unsigned flags;
    uint32_t inner;              // how many sorts are written inside it, up to UINT32_MAX
    uint32_t number;             // of a SORT_NUMBER, up to UINT32_MAX
    const struct Symbol *symbol; // that declares a SORT_DECLARED or a user's SORT_VARIABLE
};

extern const Sort sort_bool, sort_int, sort_real, sort_string, sort_regex, sort_rounding_mode;
extern const Sort sort_character; // Z3's Unicode, which mixes with Int
extern const Sort sort_sequence;  // (Seq String)
extern const Sort sort_error;     // fits everywhere, so that one mistake is reported once
extern const Sort sort_any; // fits everywhere too: what the text leaves open, as in a bare nil

// `SortStore store = {.keys.arena = a}` is empty.
typedef struct {
    Interner keys;
    Array(const Sort *) sorts;
} SortStore;

// The sort with the name, kind and symbol of `head` and these args; an error if one of them is.
const Sort *sort_make(SortStore *store, const Sort *head, const Sort *const *args, size_t count);
const Sort *sort_builtin(SortStore *store, SortKind kind, const Sort *const *args, size_t count);
const Sort *sort_number(SortStore *store, uint64_t number);
const Sort *sort_bitvector(SortStore *store, uint64_t width);

// A name that SMT-LIB or a solver gives to a sort.
typedef struct {
    const char *name;
    SortKind kind;
    uint32_t least, most;          // args or indices
    uint8_t exponent, significand; // of Float32 and its kin
    bool of_tuples;                // whether the args are the components of its elements
    const Sort *basic;             // what the name alone stands for, if anything
} BuiltinSort;

const BuiltinSort *builtin_sort(uint32_t index);                       // NULL past the last
const BuiltinSort *builtin_sort_find(const char *name, size_t length); // NULL if there is none

static inline bool sort_kind_is_indexed(SortKind kind) {
    return kind >= SORT_BITVECTOR && kind <= SORT_FINITE_FIELD;
}

// Names are written as they are. Abbreviations can make a sort exponentially long, so it ends with
// "…" after SORT_PRINT_LIMIT bytes, or after `limit`.
enum { SORT_PRINT_LIMIT = 1 << 22 };
void sort_print(Buffer *out, const Sort *self);
void sort_print_within(Buffer *out, const Sort *self, size_t limit);
