#pragma once

#include "analysis/term/term.h"

typedef enum { VERDICT_UNKNOWN, VERDICT_SAT, VERDICT_UNSAT } Verdict;

typedef enum {
    CAUSE_INCOMPLETE,
    CAUSE_TIME,
    CAUSE_MEMORY,
    CAUSE_SIZE, // a model seems to exist but is too large to evaluate, whichever engine finds it
} Cause;

// Why there was no verdict or no value.
typedef struct {
    Cause cause;
    const char *reason; // a phrase for people; NULL if there is nothing to say
    const Term *culprit;
} Failure;

#define FAILURE_TIME ((Failure){CAUSE_TIME, "the time limit was reached", NULL})
#define FAILURE_MEMORY ((Failure){CAUSE_MEMORY, "the memory limit was reached", NULL})
#define FAILURE_SIZE ((Failure){CAUSE_SIZE, "the model is too large to be checked", NULL})
#define FAILURE_UNCONFIRMED                                                                        \
    ((Failure){CAUSE_INCOMPLETE, "the model that was found could not be confirmed", NULL})
