// Interned regular expressions in a normal form, matched by derivatives.
#pragma once

#include "analysis/base/interner.h"
#include "analysis/base/map.h"
#include "analysis/base/word.h"

typedef enum {
    REGEX_NONE,
    REGEX_EPSILON,
    REGEX_RANGE,  // low to high
    REGEX_CONCAT, // two args, the first of them no concatenation
    REGEX_UNION,  // args in the order of their ids
    REGEX_INTER,
    REGEX_COMPLEMENT,
    REGEX_LOOP, // low to high times
} RegexKind;

#define REGEX_UNBOUNDED UINT32_MAX

typedef struct Regex Regex;
struct Regex {
    uint32_t id;
    RegexKind kind;
    bool nullable;
    uint32_t depth;
    uint32_t shortest, longest; // bounds on the length of its words; may be REGEX_UNBOUNDED
    uint32_t low, high;
    uint32_t count;
    const Regex *args[];
};

typedef Array(const Regex *) Regexes;

typedef struct {
    Arena arena;
    Interner keys;
    Regexes all_nodes;
    Regexes stack;   // operands under construction
    Regexes pending; // of regex_next_deep
    Ids key, members;
    Map derivatives;
    size_t work; // grows with the time spent, for callers that keep an allowance
    const Regex *none, *epsilon, *any_letter, *all;
} RegexStore;

RegexStore *regex_store_new(void);
void regex_store_free(RegexStore *self);

const Regex *regex_range(RegexStore *store, uint32_t low, uint32_t high);
const Regex *regex_word(RegexStore *store, Word word);
const Regex *regex_concat(RegexStore *store, const Regex *first, const Regex *second);
const Regex *regex_union(RegexStore *store, const Regex *const *args, size_t count);
const Regex *regex_inter(RegexStore *store, const Regex *const *args, size_t count);
const Regex *regex_complement(RegexStore *store, const Regex *self);
const Regex *regex_loop(RegexStore *store, const Regex *body, uint32_t low, uint32_t high);
const Regex *regex_loop_rest(RegexStore *store, const Regex *self); // after one round of a loop

// Expands to the two arguments `args, count`.
#define REGEXES(...)                                                                               \
    (const Regex *const[]){__VA_ARGS__}, COUNT_OF(((const Regex *const[]){__VA_ARGS__}))

// Lets a memoised function of a regex's first letter recurse only into shallow operands:
//
//     for (const Regex *next = NULL; next != regex;) {
//         next = regex_next_deep(store, next ? NULL : regex, &results, tag);
//         map_put(&results, map_pair(tag, next->id), …);
//     }
//
// Starts at `root` or goes on, and gives a regex after its deep operands that can read that letter.
const Regex *regex_next_deep(RegexStore *store, const Regex *root, const Map *done, uint32_t tag);

// What may follow `letter` in a word of `self`. Both stop once the store's work is past `until`,
// and then give no word.
const Regex *regex_derive(RegexStore *store, const Regex *self, uint32_t letter, size_t until);
bool regex_matches(RegexStore *store, const Regex *self, Word word, size_t until);

static inline size_t regex_work_after(const RegexStore *store, size_t allowance) {
    return allowance < SIZE_MAX - store->work ? store->work + allowance : SIZE_MAX;
}

// As an SMT-LIB term, which is cut short once `out` has more than `limit` bytes.
void regex_print(Buffer *out, const Regex *regex, size_t limit);
