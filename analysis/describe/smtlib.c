#include "analysis/describe/printer.h"

static void print_smtlib(Printer *self, const Term *term);

static void print_sort(Printer *self, const Sort *sort) {
    if (!printer_enter(self)) return;
    if (sort->count) printer_add(self, "(");
    printer_add(self, sort->name);
    for (uint32_t i = 0; i < sort->count; i++) {
        printer_add(self, " ");
        print_sort(self, sort->args[i]);
    }
    if (sort->count) printer_add(self, ")");
    printer_leave(self);
}

static void print_args(Printer *self, const Term *term, uint32_t from, uint32_t to) {
    for (uint32_t i = from; i < to && !self->full; i++) {
        printer_add(self, " ");
        print_smtlib(self, term->args[i]);
    }
}

static void print_integer(Printer *self, Integer value) {
    bool negative = value.small < 0;
    if (negative) printer_add(self, "(- ");
    printer_integer(self, negative ? integer_negate(value) : value);
    if (negative) printer_add(self, ")");
}

static void print_binder(Printer *self, const Term *term) {
    printer_add(self, "(");
    printer_add(self, operator_name(term->op));
    printer_add(self, " (");
    for (uint32_t i = 0; i + 1 < term->count && !self->full; i++) {
        printer_add(self, i ? " (" : "(");
        print_smtlib(self, term->args[i]);
        printer_add(self, " ");
        print_sort(self, term->args[i]->sort);
        printer_add(self, ")");
    }
    printer_add(self, ")");
    print_args(self, term, term->count - 1, term->count);
    printer_add(self, ")");
}

// How many of the last args are indices.
static uint32_t index_count(const Term *term) {
    if (term->op != OP_RE_LOOP && term->op != OP_RE_POWER && term->op != OP_DIVISIBLE) return 0;
    return term->count - 1;
}

static void print_application(Printer *self, const Term *term) {
    uint32_t indices = index_count(term), operands = term->count - indices;
    if (operands) printer_add(self, "(");
    if (indices) printer_add(self, "(_ ");
    if (term->op == OP_APPLY)
        printer_name(self, term->symbol->name);
    else
        printer_add(self, operator_name(term->op));
    print_args(self, term, operands, term->count);
    if (indices) printer_add(self, ")");
    print_args(self, term, 0, operands);
    if (operands) printer_add(self, ")");
}

static void print_smtlib(Printer *self, const Term *term) {
    if (!printer_enter(self)) return;
    switch (term->op) {
    case OP_INTEGER: print_integer(self, term->integer); break;
    case OP_STRING: printer_word(self, term->word); break;
    case OP_SEQ_EMPTY:
        printer_add(self, "(as seq.empty ");
        print_sort(self, term->sort);
        printer_add(self, ")");
        break;
    case OP_FORALL:
    case OP_EXISTS:
    case OP_LAMBDA: print_binder(self, term); break;
    default: print_application(self, term);
    }
    printer_leave(self);
}

void describe_smtlib(Buffer *out, const Term *term, size_t limit) {
    Printer printer = printer_new(out, limit);
    print_smtlib(&printer, term);
}
