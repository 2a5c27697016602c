#include "solver/script/model_text.h"

#include <string.h>

#include "analysis/describe/text.h"
#include "analysis/eval/regex.h"

static bool fits(const Buffer *out) {
    return out->count <= MODEL_MAX_BYTES;
}

static void print_sort(Buffer *out, const Sort *sort) {
    Buffer plain = {0};
    sort_print(&plain, sort);
    describe_lines(out, plain.items, plain.count);
    buffer_free(&plain);
}

static void print_qualified(Buffer *out, const char *name, const Sort *sort) {
    buffer_format(out, "(as %s ", name);
    print_sort(out, sort);
    buffer_add_char(out, ')');
}

// Some value of the sort; an abstract one if it has no literal that is known here.
static void print_any(Buffer *out, const Sort *sort) {
    uint32_t arrays = 0;
    for (; sort->kind == SORT_ARRAY && fits(out); sort = sort->args[sort->count - 1], arrays++) {
        buffer_add_char(out, '(');
        print_qualified(out, "const", sort);
        buffer_add_char(out, ' ');
    }
    if (value_default(sort).kind != VALUE_UNKNOWN)
        value_print(out, value_default(sort));
    else if (sort == &sort_real || sort == &sort_regex || sort == &sort_rounding_mode)
        buffer_add(out, sort == &sort_real ? "0.0" : sort == &sort_regex ? "re.none" : "RNE");
    else if (sort->kind == SORT_BITVECTOR)
        buffer_format(out, "(_ bv0 %s)", sort->args[0]->name);
    else if (sort->kind == SORT_FLOAT)
        buffer_format(out, "(_ +zero %s %s)", sort->args[0]->name, sort->args[1]->name);
    else
        print_qualified(out, sort->kind == SORT_SEQUENCE ? "seq.empty" : "@any", sort);
    while (arrays-- > 0) buffer_add_char(out, ')');
}

// A lower bound, so that a huge value is refused before it is printed.
static size_t least_bytes(Value value, bool pretty) {
    size_t around = strlen(pretty ? "\"\"," : "(seq.unit \"\")");
    return value_size(value) + (value.kind == VALUE_SEQUENCE ? value.sequence.count * around : 0);
}

bool model_text_value(Buffer *out, Value value, const Sort *sort, bool pretty) {
    if (out->count + least_bytes(value, pretty) > MODEL_MAX_BYTES) return false;
    if (value.kind == VALUE_UNKNOWN)
        print_any(out, sort);
    else if (value.kind == VALUE_REGEX)
        regex_print(out, value.regex, MODEL_MAX_BYTES);
    else if (value.kind == VALUE_FOREIGN)
        describe_lines(out, value.text, strlen(value.text));
    else if (pretty)
        value_display(out, value);
    else
        value_print(out, value);
    return fits(out);
}

static void print_parameters(Buffer *out, const Symbol *symbol, bool pretty) {
    buffer_add(out, pretty ? (symbol->arity ? "(" : "") : " (");
    for (uint32_t i = 0; i < symbol->arity && fits(out); i++) {
        if (i) buffer_add(out, pretty ? ", " : " ");
        buffer_format(out, pretty ? "x!%u" : "(x!%u ", i);
        if (pretty) continue;
        print_sort(out, symbol->domain[i]);
        buffer_add_char(out, ')');
    }
    buffer_add(out, pretty ? (symbol->arity ? ")" : "") : ") ");
}

static bool print_symbol(Buffer *out, const Symbol *symbol, Value value, bool pretty) {
    buffer_add(out, pretty ? "" : "  (define-fun ");
    describe_symbol(out, symbol->name);
    print_parameters(out, symbol, pretty);
    if (!pretty) print_sort(out, symbol->sort);
    buffer_add(out, pretty ? " = " : " ");
    if (!model_text_value(out, value, symbol->sort, pretty)) return false;
    buffer_add(out, pretty ? "\n" : ")\n");
    return true;
}

static bool print_read(Buffer *out, const OpenRead *read, bool pretty) {
    buffer_add(out, pretty ? "nth(" : "\n    (ite (and (= s ");
    if (!model_text_value(out, value_sequence(read->sequence), &sort_sequence, pretty))
        return false;
    buffer_add(out, pretty ? ", " : ") (= i ");
    if (!model_text_value(out, value_int(read->index), &sort_int, pretty)) return false;
    buffer_add(out, pretty ? ") = " : ")) ");
    if (!model_text_value(out, value_string(read->element), &sort_string, pretty)) return false;
    buffer_add(out, pretty ? "\n" : "");
    return true;
}

static bool print_reads(Buffer *out, const Model *model, bool pretty) {
    if (!pretty) buffer_add(out, "  (define-fun seq.nth_u ((s (Seq String)) (i Int)) String");
    array_each (read, &model->reads)
        if (!print_read(out, read, pretty)) return false;
    if (pretty) return true;
    buffer_add(out, " \"\"");
    for (uint32_t i = 0; i <= model->reads.count; i++) buffer_add_char(out, ')');
    buffer_add_char(out, '\n');
    return true;
}

bool model_text(Buffer *out, const Model *model, Symbols symbols, bool reads, bool pretty) {
    if (!pretty) buffer_add(out, "(\n");
    array_each (symbol, &symbols)
        if (!print_symbol(out, *symbol, model_get(model, *symbol), pretty)) return false;
    if (reads && !print_reads(out, model, pretty)) return false;
    if (!pretty) buffer_add(out, ")\n");
    return fits(out);
}
