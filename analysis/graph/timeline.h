// Follows a script's assertion stack and finds the violations at each check-sat, without analysing
// all that is in force each time.
//
// New facts that are all plain need no analysis. Others are first analysed alone. If they break no
// rule, and define only variables that no older fact has, they break none together with the older
// ones either. What is left is in doubt, and is analysed with all the facts that it depends on.
#pragma once

#include "analysis/graph/report.h"

typedef struct Timeline Timeline;

Timeline *timeline_new(FactStore *store, Report *report);
void timeline_free(Timeline *self);

void timeline_assert(Timeline *self, uint32_t command, const Term *assertion);
uint32_t timeline_push(Timeline *self);           // returns a mark
void timeline_pop(Timeline *self, uint32_t mark); // 0 retracts everything

// After too much work in all, only the `last` check is still made.
void timeline_check(Timeline *self, bool last);
