#include "analysis/graph/rules.h"

static const struct {
    void (*find)(Network *network, Violations *out);
    void (*report)(const Violation *self, Network *network, Report *out);
} rules[RULE_COUNT] = {
    [RULE_REDEFINITION] = {sl_redefinition_find, sl_redefinition_report},
    [RULE_CYCLE] = {sl_cycle_find, sl_cycle_report},
    [RULE_EQUATION] = {sl_equation_find, sl_equation_report},
    [RULE_OPERAND] = {sl_operand_find, sl_operand_report},
};

Violations rules_check(Network *network) {
    Violations violations = {0};
    for (size_t i = 0; i < RULE_COUNT; i++) rules[i].find(network, &violations);
    return violations;
}

uint64_t violation_key(const Violation *self, const Network *network) {
    return map_pair(network->facts[self->fact].command * RULE_COUNT + self->rule, self->term->id);
}

void violation_report(const Violation *self, Network *network, Report *report) {
    rules[self->rule].report(self, network, report);
}
