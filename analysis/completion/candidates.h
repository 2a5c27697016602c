// What may be written at a cursor, best first.
#pragma once

#include "analysis/completion/probe.h"

enum { MOST_CANDIDATES = 100 };

typedef enum {
    CANDIDATE_SYMBOL,
    CANDIDATE_OPERATOR,
    CANDIDATE_SORT,
    CANDIDATE_WORD, // a command or a form
    CANDIDATE_KEYWORD,
    CANDIDATE_VALUE,
} CandidateKind;

// What is written around a name: "(" name " term" ")". Each word of `usage` is for the user to
// replace, and so is a "…" at its end; any other "…" only says that more may follow.
typedef struct {
    const char *before, *usage, *after;
    bool is_needed; // whether the name is of no use without it
} Template;

typedef struct {
    CandidateKind kind;
    const char *name; // without bars
    const Symbol *symbol;
    Op op;
    const char *detail, *doc; // or NULL; the details of a symbol are left to whoever shows it
    Template template;        // zeroed if there is none
    uint32_t rank;
} Candidate;

typedef struct {
    Array(Candidate) best;
    bool is_cut; // whether there are more
} Candidates;

Candidates candidates_at(Probe *probe);
