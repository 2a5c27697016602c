#include "analysis/describe/printer.h"

enum { LARGEST_DECIMAL_BITS = 1 << 12 };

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
        printer_sort(self, term->args[i]->sort);
        printer_add(self, ")");
    }
    printer_add(self, ")");
    print_args(self, term, term->count - 1, term->count);
    printer_add(self, ")");
}

static void print_cases(Printer *self, const Term *term) {
    printer_add(self, "(match ");
    print_smtlib(self, term->args[0]);
    for (uint32_t i = 1; i + 1 < term->count && !self->full; i += 2) {
        printer_add(self, i == 1 ? " ((" : " (");
        print_smtlib(self, term->args[i]);
        print_args(self, term, i + 1, i + 2);
        printer_add(self, ")");
    }
    printer_add(self, "))");
}

static void print_decimal(Printer *self, const Term *term) {
    Integer numerator = term->args[0]->integer, denominator = term->args[1]->integer;
    if (integer_bits(numerator) + integer_bits(denominator) > LARGEST_DECIMAL_BITS) {
        printer_add(self, "…");
        return;
    }
    Arena arena = {0};
    Buffer text = {.arena = &arena}, fraction = {.arena = &arena};
    bool negative = numerator.small < 0;
    if (negative) numerator = integer_negate(numerator);
    if (negative) buffer_add(&text, "(- ");
    integer_print(&text, integer_divide(&arena, numerator, denominator));
    // The denominator's leading 1 keeps the fraction's leading zeros.
    integer_print(&fraction,
                  integer_add(&arena, denominator, integer_modulo(&arena, numerator, denominator)));
    buffer_format(&text, ".%s%s", fraction.count > 1 ? fraction.items + 1 : "0",
                  negative ? ")" : "");
    printer_add(self, text.items);
    arena_free(&arena);
}

// Whether its name and arguments leave its sort open.
static bool needs_sort(const Term *term) {
    if (term->op == OP_APPLY) return false;
    return term->op == OP_CONST_ARRAY || (term->count == 0 && term->sort->count > 0);
}

static void print_head(Printer *self, const Term *term) {
    if (term->op == OP_APPLY)
        printer_name(self, term->symbol->name);
    else if (!needs_sort(term))
        printer_add(self, operator_name(term->op));
    else {
        printer_add(self, "(as ");
        printer_add(self, operator_name(term->op));
        printer_add(self, " ");
        printer_sort(self, term->sort);
        printer_add(self, ")");
    }
}

static void print_application(Printer *self, const Term *term) {
    uint32_t indices = operator_index_count(term->op, term->count),
             operands = term->count - indices;
    if (operands) printer_add(self, "(");
    if (indices) printer_add(self, "(_ ");
    print_head(self, term);
    print_args(self, term, operands, term->count);
    if (indices) printer_add(self, ")");
    print_args(self, term, 0, operands);
    if (operands) printer_add(self, ")");
}

void print_smtlib(Printer *self, const Term *term) {
    if (!printer_enter(self)) return;
    switch (term->op) {
    case OP_INTEGER: print_integer(self, term->integer); break;
    case OP_STRING: printer_word(self, term->word); break;
    case OP_DECIMAL: print_decimal(self, term); break;
    case OP_BITVECTOR:
        printer_add(self, "(_ bv");
        printer_integer(self, term->args[0]->integer);
        print_args(self, term, 1, 2);
        printer_add(self, ")");
        break;
    case OP_FIELD:
        printer_add(self, "(as ff");
        printer_integer(self, term->args[0]->integer);
        printer_add(self, " ");
        printer_sort(self, term->sort);
        printer_add(self, ")");
        break;
    case OP_MATCH: print_cases(self, term); break;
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
