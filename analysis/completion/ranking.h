// Keeps the best of the candidates that it is offered. The earlier wins among equals.
#pragma once

#include "analysis/completion/candidates.h"

typedef enum {
    ORIGIN_LOCAL,
    ORIGIN_GLOBAL,
    ORIGIN_LANGUAGE,
    ORIGIN_RARE,     // one solver's own
    ORIGIN_INTERNAL, // what solvers print, and people do not write
    ORIGIN_COUNT
} Origin;

typedef struct {
    Probe *probe;
    Candidates result;
} Ranking;

// Returns the candidate's place for the caller to fill in, or NULL if it does not match what is
// typed or is not among the best. The result is valid until the next offer.
Candidate *ranking_offer(Ranking *self, CandidateKind kind, const char *name, Fit fit,
                         Origin origin);
