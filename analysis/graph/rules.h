// The four straight-line rules. Finding a violation and wording it are separate steps, since many
// are found on a part of the facts and vanish on all of them.
#pragma once

#include "analysis/graph/network.h"

typedef enum { RULE_REDEFINITION, RULE_CYCLE, RULE_EQUATION, RULE_OPERAND, RULE_COUNT } Rule;

typedef struct {
    Rule rule;
    uint32_t fact;
    const Term *term;    // the atom, or the operation at fault
    const Term *basis;   // facts can undo the violation only through the variables of this
    const Term *subject; // the defined variable, or the operand
    Ids edges;           // the way round a cycle; or those of a definition and of its rival
} Violation;

typedef Array(Violation) Violations;
typedef struct Report Report;

Violations rules_check(Network *network);
// The same at each check-sat that has the violation.
uint64_t violation_key(const Violation *self, const Network *network);
void violation_report(const Violation *self, Network *network, Report *report);

void sl_redefinition_find(Network *network, Violations *out);
void sl_redefinition_report(const Violation *self, Network *network, Report *out);
void sl_cycle_find(Network *network, Violations *out);
void sl_cycle_report(const Violation *self, Network *network, Report *out);
void sl_equation_find(Network *network, Violations *out);
void sl_equation_report(const Violation *self, Network *network, Report *out);
void sl_operand_find(Network *network, Violations *out);
void sl_operand_report(const Violation *self, Network *network, Report *out);

// Whether the operation breaks the rule unless some of its variables are ground.
bool sl_operand_is_doubtful(const Term *term);

static inline Violation violation_at(const Network *network, Rule rule, uint32_t fact,
                                     const Term *subject) {
    const Term *atom = network->facts[fact].atom;
    return (Violation){rule, fact, atom, atom, subject, {0}};
}
