// Infix where programmers expect it, and else calls without the theory's prefix.
#include <string.h>

#include "analysis/describe/printer.h"

typedef enum {
    BINDS_NOT_INFIX,
    BINDS_IMPLIES,
    BINDS_OR,
    BINDS_AND,
    BINDS_COMPARE,
    BINDS_SUM,
    BINDS_PRODUCT,
    BINDS_TIGHTEST,
} Binding;

typedef struct {
    const char *sign;
    Binding binding;
    bool associative;
} Infix;

static const Infix infixes[OP_COUNT] = {
    [OP_IMPLIES] = {" => ", BINDS_IMPLIES, false},
    [OP_OR] = {" or ", BINDS_OR, true},
    [OP_AND] = {" and ", BINDS_AND, true},
    [OP_EQUAL] = {" = ", BINDS_COMPARE, false},
    [OP_DISTINCT] = {" != ", BINDS_COMPARE, false},
    [OP_LESS] = {" < ", BINDS_COMPARE, false},
    [OP_LESS_EQUAL] = {" <= ", BINDS_COMPARE, false},
    [OP_GREATER] = {" > ", BINDS_COMPARE, false},
    [OP_GREATER_EQUAL] = {" >= ", BINDS_COMPARE, false},
    [OP_STR_LESS] = {" < ", BINDS_COMPARE, false},
    [OP_STR_LESS_EQUAL] = {" <= ", BINDS_COMPARE, false},
    [OP_STR_IN_RE] = {" in ", BINDS_COMPARE, false},
    [OP_ADD] = {" + ", BINDS_SUM, true},
    [OP_SUBTRACT] = {" - ", BINDS_SUM, false},
    [OP_STR_CONCAT] = {" ++ ", BINDS_SUM, true},
    [OP_SEQ_CONCAT] = {" ++ ", BINDS_SUM, true},
    [OP_MULTIPLY] = {" * ", BINDS_PRODUCT, true},
    [OP_DIVIDE] = {" / ", BINDS_PRODUCT, false},
    [OP_DIV] = {" div ", BINDS_PRODUCT, false},
    [OP_MOD] = {" mod ", BINDS_PRODUCT, false},
};

const char *describe_operation(const Term *term) {
    if (term->op == OP_APPLY) return term->symbol->name;
    const char *name = operator_name(term->op);
    bool prefixed = strncmp(name, "str.", 4) == 0 || strncmp(name, "seq.", 4) == 0;
    return prefixed ? name + 4 : name;
}

static bool is_list(const Term *term) {
    if (term->op != OP_SEQ_CONCAT) return term->op == OP_SEQ_EMPTY || term->op == OP_SEQ_UNIT;
    for (uint32_t i = 0; i < term->count; i++)
        if (term->args[i]->op != OP_SEQ_UNIT) return false;
    return true;
}

static Binding binding_of(const Term *term) {
    if (term->count < 2 || (term->op == OP_DISTINCT && term->count > 2)) return BINDS_NOT_INFIX;
    return infixes[term->op].binding;
}

static void print_operand(Printer *self, const Term *term, Binding least) {
    Binding binding = binding_of(term);
    if (term->op == OP_NOT) binding = BINDS_COMPARE;
    bool wrap = binding != BINDS_NOT_INFIX && binding < least;
    if (wrap) printer_add(self, "(");
    print_term(self, term);
    if (wrap) printer_add(self, ")");
}

static void print_infix(Printer *self, const Term *term, const char *sign) {
    Infix infix = infixes[term->op];
    for (uint32_t i = 0; i < term->count && !self->full; i++) {
        bool chains = (i == 0 && infix.binding >= BINDS_SUM) ||
                      (infix.associative && term->args[i]->op == term->op);
        if (i) printer_add(self, sign);
        print_operand(self, term->args[i], chains ? infix.binding : infix.binding + 1);
    }
}

static void print_negation(Printer *self, const Term *term) {
    if (term->op == OP_STR_IN_RE) {
        print_infix(self, term, " not in ");
    } else if (term->op == OP_EQUAL && term->count == 2) {
        print_infix(self, term, " != ");
    } else {
        printer_add(self, "not ");
        print_operand(self, term, BINDS_TIGHTEST);
    }
}

static void print_list(Printer *self, const Term *term) {
    printer_add(self, "[");
    for (uint32_t i = 0; i < term->count && !self->full; i++) {
        if (i) printer_add(self, ", ");
        print_term(self, term->op == OP_SEQ_UNIT ? term->args[i] : term->args[i]->args[0]);
    }
    printer_add(self, "]");
}

static void print_call(Printer *self, const Term *term) {
    if (term->op == OP_APPLY)
        printer_name(self, term->symbol->name);
    else
        printer_add(self, describe_operation(term));
    for (uint32_t i = 0; i < term->count && !self->full; i++) {
        printer_add(self, i ? ", " : "(");
        print_term(self, term->args[i]);
    }
    if (term->count) printer_add(self, ")");
}

static void print_plain(Printer *self, const Term *term) {
    if (term->op == OP_INTEGER) {
        printer_integer(self, term->integer);
    } else if (term->op == OP_STRING) {
        printer_word(self, term->word);
    } else if (term->op == OP_DECIMAL || term->op == OP_BITVECTOR || term->op == OP_FIELD ||
               term->op == OP_MATCH) {
        print_smtlib(self, term);
    } else if (term->sort == &sort_regex) {
        print_regex(self, term);
    } else if (term->op == OP_NOT) {
        print_negation(self, term->args[0]);
    } else if (term->op == OP_SUBTRACT && term->count == 1) {
        printer_add(self, "-");
        print_operand(self, term->args[0], BINDS_TIGHTEST);
    } else if (is_list(term)) {
        print_list(self, term);
    } else if (binding_of(term) != BINDS_NOT_INFIX) {
        bool seam = self->encoded && term->sort == &sort_sequence;
        print_infix(self, term, seam ? " ++† " : infixes[term->op].sign);
    } else {
        print_call(self, term);
    }
}

void print_term(Printer *self, const Term *term) {
    if (!printer_enter(self)) return;
    bool foreign_regex = term->sort == &sort_regex && !regex_has_notation(term);
    if (foreign_regex)
        print_call(self, term);
    else if (!self->encoded || !print_encoded(self, term))
        print_plain(self, term);
    printer_leave(self);
}

void describe_term(Buffer *out, const Term *term, size_t limit) {
    Printer printer = printer_new(out, limit);
    print_term(&printer, term);
}

void print_definition(Printer *self, const Term *variable, const Term *definition) {
    if (definition->sort == variable->sort) {
        print_term(self, variable);
        printer_add(self, " = ");
    }
    print_term(self, definition);
}

void describe_definition(Buffer *out, const Term *variable, const Term *definition, size_t limit) {
    Printer printer = printer_new(out, limit);
    print_definition(&printer, variable, definition);
}
