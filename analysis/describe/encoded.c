// Terms over encoded words. The operations and their operands are those of encoding_step, so this
// shows what the solver is given.
#include "analysis/describe/printer.h"
#include "analysis/encoding/encoding.h"

#include <stdio.h>

static void print_regex_name(Printer *self, unsigned index) {
    char name[sizeof "e4294967295"] = "e";
    if (index) snprintf(name, sizeof name, "e%u", index + 1);
    printer_add(self, name);
}

static void print_subscript(Printer *self, const Term *pattern) {
    printer_add(self, "_");
    unsigned index = 0;
    while (index < self->regex_count && self->regexes[index] != pattern) index++;
    if (pattern->sort == &sort_regex && index < PRINTER_REGEXES) {
        if (index == self->regex_count) self->regexes[self->regex_count++] = pattern;
        print_regex_name(self, index);
        return;
    }
    bool wrap = pattern->op != OP_STRING;
    if (wrap) printer_add(self, "{");
    print_term(self, pattern);
    if (wrap) printer_add(self, "}");
}

static void print_step(Printer *self, Step step) {
    printer_add(self, step.name);
    if (step.pattern) print_subscript(self, step.pattern);
    const Term *operands[] = {step.subject, step.index, step.count, step.replacement};
    const char *sign = "(";
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        if (!operands[i]) continue;
        printer_add(self, sign);
        print_term(self, operands[i]);
        sign = ", ";
    }
    printer_add(self, ")");
}

// An element is followed by its †, and each † at a seam is written once.
static bool print_elements(Printer *self, const Term *term) {
    bool many = term->op == OP_SEQ_CONCAT;
    for (uint32_t i = 0; many && i < term->count; i++)
        if (term->args[i]->op != OP_SEQ_UNIT) return false;
    printer_add(self, "†");
    for (uint32_t i = 0; i < term->count && !self->full; i++) {
        const Term *element = many ? term->args[i]->args[0] : term->args[i];
        bool wrap = element->count > 0;
        if (wrap) printer_add(self, "(");
        print_term(self, element);
        printer_add(self, wrap ? ")†" : "†");
    }
    return true;
}

bool print_encoded(Printer *self, const Term *term) {
    if (term->sort == &sort_sequence) {
        if (term->op == OP_SEQ_EMPTY || term->op == OP_SEQ_UNIT || term->op == OP_SEQ_CONCAT)
            return print_elements(self, term);
        if (term->op == OP_APPLY && term->count == 0) {
            printer_add(self, "enc(");
            printer_name(self, term->symbol->name);
            printer_add(self, ")");
            return true;
        }
    }
    Step step = encoding_step(term);
    if (step.kind == STEP_NONE || step.kind == STEP_CONCAT || step.kind == STEP_MEMBER ||
        step.kind == STEP_COMPARE)
        return false;
    print_step(self, step);
    return true;
}

static void print_legend(Printer *self) {
    for (unsigned i = 0; i < self->regex_count; i++) {
        printer_add(self, i ? ", " : ", where ");
        print_regex_name(self, i);
        printer_add(self, " = ");
        print_term(self, self->regexes[i]);
    }
}

void describe_encoded(Buffer *out, const Term *term, bool legend, size_t limit) {
    Printer printer = printer_new(out, limit);
    printer.encoded = true;
    print_term(&printer, term);
    if (legend) print_legend(&printer);
}

void describe_encoded_variable(Buffer *out, const Term *variable, const Term *definition,
                               bool legend, size_t limit) {
    Printer printer = printer_new(out, limit);
    printer.encoded = true;
    if (definition)
        print_definition(&printer, variable, definition);
    else
        print_term(&printer, variable);
    printer_add(&printer, definition ? ", in " : " in ");
    printer_add(&printer, variable->sort == &sort_sequence ? "†(Σ*†)*" : "Σ*");
    if (legend) print_legend(&printer);
}
