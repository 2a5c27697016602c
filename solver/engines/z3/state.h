// What the stages of the fallback share. Z3 gets text that is written from the terms alone: each
// sort and symbol is `n` and a number, so nothing that a user wrote reaches it but for literals.
#pragma once

#include "analysis/eval/evaluator.h"
#include "solver/engines/z3/fallback.h"
#include "solver/engines/z3/session.h"
#include "solver/engines/z3/survey.h"

// What a number stands for: a sort, a symbol, or a constructor or selector of a built-in datatype.
typedef struct {
    const char *text;     // as the user would write it
    const Sort *sort;     // the sort itself, or that of a constructor
    const Symbol *symbol; // if it is declared or recursive
    bool is_constructor;
    bool is_box; // whether it wraps or unwraps an element, which the user does not see
} Name;

// Replaces subterms by their values.
typedef struct {
    Evaluator evaluator;
    Map images;
} Folder;

struct Fallback {
    Arena arena;
    TermStore *store;
    FallbackOptions options;
    RegexStore *regexes;
    Survey survey;
    Failure failure; // the first; after one, the stages go on but nothing is sent

    Session session;
    Terms formulas;  // that Z3 was given, before its opaque parts were replaced
    Model model;     // has the variables that assertions fix
    Ticks resources; // Z3's count after the last check
    Buffer declarations;
    uint32_t sent; // how much of the declarations Z3 has

    Array(Name) names;
    Map symbols;      // to the numbers of their names
    SortStore sorts;  // those with parameters have their instances here
    Map instances;    // from the sorts of terms
    Map declared;     // by instance
    Terms recursive;  // a call of each recursive function that has a name
    uint32_t defined; // how many of those are in the declarations

    Folder *folder;                        // for the bodies of recursive functions too
    Map definedness, abstractions, rounds; // by term id
    Map definitions;                       // of Z3's model, by the hash of their names
};

// Notes a failure. The reason is formatted.
void fallback_fail(Fallback *self, const Term *culprit, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void fallback_lacks(Fallback *self, const Term *opaque);

static inline bool fallback_failed(const Fallback *self) {
    return self->failure.reason;
}

// Sends the declarations and then the request. The reply lives in the arena; NULL after a failure.
const char *fallback_ask(Fallback *self, const char *request);
// The same with a new session, which knows only the declarations.
const char *fallback_ask_afresh(Fallback *self, const char *request);
