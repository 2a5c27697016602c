#include "analysis/graph/report.h"

#include "analysis/describe/describe.h"
#include "analysis/describe/text.h"

Report report_new(Arena *arena, Locator *locator, Diagnostics *diagnostics) {
    return (Report){diagnostics, locator, arena, {.arena = arena}};
}

void report_violation(Report *self, Network *network, const Violation *violation) {
    if (!report_is_full(self) && map_add(&self->keys, violation_key(violation, network)))
        violation_report(violation, network, self);
}

bool report_has(const Report *self, uint64_t key) {
    return map_find(&self->keys, key) != NULL;
}

bool report_is_full(const Report *self) {
    return self->keys.count >= REPORT_MOST_VIOLATIONS;
}

Range report_range(Report *self, const Fact *fact, const Term *term) {
    return locator_find(self->locator, fact->command, term);
}

const char *report_quote(Report *self, const Term *term) {
    Buffer text = {.arena = self->arena};
    buffer_add_char(&text, '`');
    describe_smtlib(&text, term, DESCRIBE_SHORT);
    buffer_add_char(&text, '`');
    return text.items;
}

const char *report_operator(Report *self, const Term *term) {
    if (term->op != OP_APPLY) return operator_name(term->op);
    Buffer text = {.arena = self->arena};
    describe_name(&text, term->symbol->name);
    return text.items;
}
