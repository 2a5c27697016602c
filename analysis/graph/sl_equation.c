// sl-equation: neither side of a positive equality is a variable or ground.
#include "analysis/graph/report.h"

void sl_equation_report(const Violation *self, Network *network, Report *out) {
    const Fact *fact = &network->facts[self->fact];
    if (fact->kind == FACT_TRANSDUCER)
        diagnostics_add(
            out->diagnostics, CODE_SL_EQUATION, report_range(out, fact, fact->atom),
            "the output of the transducer `%s`, %s, is neither a variable nor a constant, "
            "so the solver may answer unknown; let it define a variable of its own",
            report_operator(out, fact->atom), report_quote(out, fact->left));
    else
        diagnostics_add(out->diagnostics, CODE_SL_EQUATION, report_range(out, fact, fact->atom),
                        "neither %s nor %s is a variable or a constant, so the solver may answer "
                        "unknown; if you can, state it with a regex or with lengths",
                        report_quote(out, fact->left), report_quote(out, fact->right));
}

void sl_equation_find(Network *network, Violations *out) {
    for (uint32_t i = 0; i < network->fact_count; i++) {
        const Fact *fact = &network->facts[i];
        bool open = fact->kind == FACT_TRANSDUCER ||
                    (fact->kind == FACT_EQUAL && !term_is_variable(fact->right));
        if (open && !term_is_variable(fact->left) && network_relates(network, fact) &&
            !network_is_ground(network, fact->right))
            array_push(network->arena, out, violation_at(network, RULE_EQUATION, i, NULL));
    }
}
