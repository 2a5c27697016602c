// Writes a planted problem as a script. describe_smtlib would cut the deep nests short.
#include "analysis/describe/describe.h"
#include "tests/support/planted.h"

static void print_term(Buffer *out, const Term *term);

static void print_args(Buffer *out, const Term *term, uint32_t from, uint32_t to) {
    for (uint32_t i = from; i < to; i++) {
        buffer_add_char(out, ' ');
        print_term(out, term->args[i]);
    }
}

// An index must be a numeral. If one is a call, all are written as operands: (re.loop r (+ 1 1)).
static uint32_t index_count(const Term *term) {
    uint32_t count = operator_index_count(term->op, term->count);
    for (uint32_t i = term->count - count; i < term->count; i++)
        if (term->args[i]->op != OP_INTEGER) return 0;
    return count;
}

static void print_term(Buffer *out, const Term *term) {
    if (!term->count) {
        describe_smtlib(out, term, SIZE_MAX);
        return;
    }
    uint32_t operands = term->count - index_count(term);
    buffer_add(out, operands < term->count ? "((_ " : "(");
    buffer_add(out, term->op == OP_APPLY ? term->symbol->name : operator_name(term->op));
    print_args(out, term, operands, term->count);
    if (operands < term->count) buffer_add_char(out, ')');
    print_args(out, term, 0, operands);
    buffer_add_char(out, ')');
}

static void print_read(Buffer *out, const OpenRead *read) {
    buffer_add(out, "; Out of range, element ");
    integer_print(out, read->index);
    buffer_add(out, " of ");
    value_display(out, value_sequence(read->sequence));
    buffer_add(out, " is ");
    word_print(out, read->element);
    buffer_add_char(out, '\n');
}

void planted_print(Buffer *out, const Planted *self) {
    if (self->kind.strict) buffer_add(out, "(set-option :strict-bounds true)\n");
    if (self->transduces) buffer_format(out, "%s\n", transducers_text());
    array_each (variable, &self->variables) {
        buffer_format(out, "(declare-const %s ", (*variable)->symbol->name);
        sort_print(out, (*variable)->sort);
        buffer_add(out, ") ; ");
        value_display(out, model_get(&self->model, (*variable)->symbol));
        buffer_add_char(out, '\n');
    }
    array_each (read, &self->model.reads) print_read(out, read);
    array_each (assertion, &self->assertions) {
        buffer_add(out, "(assert ");
        print_term(out, *assertion);
        buffer_add(out, ")\n");
    }
    buffer_add(out, "(check-sat)\n");
}
