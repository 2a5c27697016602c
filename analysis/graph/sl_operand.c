// sl-operand: a separator, pattern or regex is not ground, or an operator has no pre-image.
#include "analysis/encoding/encoding.h"
#include "analysis/graph/report.h"

static bool is_open(const Network *network, const Term *term) {
    return term && network_is_open(network, term);
}

static bool touches_text(const Term *term) {
    for (uint32_t i = 0; i < term->count; i++)
        if (term_is_text(term->args[i])) return true;
    return term_is_text(term);
}

// Whether the rules expect a step of it. Regexes are judged where they are used, and what other
// theories do with strings is not judged at all.
static bool needs_step(const Term *term) {
    if (term->op == OP_APPLY)
        return term->symbol->kind == SYMBOL_RECURSIVE && !term_is_transducer(term);
    return term->sort != &sort_regex && term_is_text_operation(term);
}

// In a chain of comparisons, the second of two neighbours that are both open.
static const Term *open_neighbour(const Network *network, const Term *chain) {
    for (uint32_t i = 1; i < chain->count; i++)
        if (is_open(network, chain->args[i - 1]) && is_open(network, chain->args[i]))
            return chain->args[i];
    return NULL;
}

// The operand that should be ground, or the term itself if it has no pre-image; else NULL.
// With no network, no variable is ground.
static const Term *offender(const Network *network, const Term *term) {
    if (!term->count || !is_open(network, term) || !needs_step(term) || !touches_text(term))
        return NULL;
    Step step = encoding_step(term);
    if (step.kind == STEP_NONE) return term;
    if (step.kind == STEP_COMPARE && term->count > 2) return open_neighbour(network, term);
    if (step.kind == STEP_COMPARE && !is_open(network, step.subject)) return NULL;
    if (is_open(network, step.pattern)) return step.pattern;
    return step.fixed_replacement && is_open(network, step.replacement) ? step.replacement : NULL;
}

bool sl_operand_is_doubtful(const Term *term) {
    return offender(NULL, term) != NULL;
}

static const char *role_of(Step step, const Term *operand) {
    if (operand->sort == &sort_regex) return "the regex";
    if (step.kind == STEP_COMPARE) return "one side";
    if (operand != step.pattern) return "the replacement";
    return step.kind == STEP_SPLIT || step.kind == STEP_JOIN ? "the separator" : "the pattern";
}

void sl_operand_report(const Violation *self, Network *network, Report *out) {
    const Fact *fact = &network->facts[self->fact];
    const Term *culprit = network_culprit(network, self->subject);
    const char *operation = report_operator(out, self->term), *name = report_quote(out, culprit);
    if (fact->kind == FACT_NOT_TRANSDUCER && self->term == fact->atom)
        diagnostics_add(
            out->diagnostics, CODE_SL_OPERAND, report_range(out, fact, self->term),
            "the transducer `%s` has no pre-image where it is negated, so the solver may "
            "answer unknown; let it define a variable, and use `distinct` on that",
            operation);
    else if (self->subject == self->term)
        diagnostics_add(out->diagnostics, CODE_SL_OPERAND, report_range(out, fact, self->term),
                        "`%s` has no pre-image and here it depends on %s, so the solver may answer "
                        "unknown; use other operators, or apply it to constants only",
                        operation, name);
    else
        diagnostics_add(
            out->diagnostics, CODE_SL_OPERAND, report_range(out, fact, self->term),
            "%s of `%s` %s %s, which is not constant, so the solver may answer unknown; "
            "use a literal, or assert that %s equals one",
            role_of(encoding_step(self->term), self->subject), operation,
            culprit == self->subject ? "is" : "depends on", name, name);
    bool declared = culprit->op == OP_APPLY && culprit->symbol->command;
    diagnostics_relate(out->diagnostics,
                       declared ? symbol_range(culprit->symbol) : report_range(out, fact, culprit),
                       "%s is not asserted equal to a constant", name);
}

void sl_operand_find(Network *network, Violations *out) {
    for (uint32_t i = 1; i < network->vertices.count; i++) {
        const Vertex *vertex = &network->vertices.items[i];
        if (!(traits_of(&network->store->traits, vertex->term) & TRAIT_DOUBTFUL)) continue;
        const Term *operand = offender(network, vertex->term);
        if (!operand) continue;
        bool either = encoding_step(vertex->term).kind == STEP_COMPARE;
        const Term *basis = either ? vertex->term : operand;
        array_push(network->arena, out,
                   (Violation){RULE_OPERAND, vertex->fact, vertex->term, basis, operand, {0}});
    }
    for (uint32_t i = 0; i < network->fact_count; i++) {
        const Fact *fact = &network->facts[i];
        if (fact->kind == FACT_NOT_TRANSDUCER && network_relates(network, fact))
            array_push(network->arena, out, violation_at(network, RULE_OPERAND, i, fact->atom));
    }
}
