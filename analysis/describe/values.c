#include "analysis/describe/printer.h"

void describe_value(Buffer *out, Value value, size_t limit) {
    Printer printer = printer_new(out, limit);
    switch (value.kind) {
    case VALUE_INT: printer_integer(&printer, value.integer); break;
    case VALUE_STRING: printer_word(&printer, value.word); break;
    case VALUE_FOREIGN: printer_add(&printer, value.text); break;
    case VALUE_SEQUENCE:
        printer_add(&printer, "[");
        for (size_t i = 0; i < value.sequence.count && !printer.full; i++) {
            if (i) printer_add(&printer, ", ");
            printer_word(&printer, value.sequence.items[i]);
        }
        printer_add(&printer, "]");
        break;
    default: value_display(out, value);
    }
}

// A † in a string is written as an escape, so it never looks like the separator.
void describe_value_encoding(Buffer *out, Value value, size_t limit) {
    Printer printer = printer_new(out, limit);
    if (value.kind == VALUE_STRING) printer_letters(&printer, value.word);
    if (value.kind != VALUE_SEQUENCE) return;
    printer_add(&printer, "†");
    for (size_t i = 0; i < value.sequence.count && !printer.full; i++) {
        printer_letters(&printer, value.sequence.items[i]);
        printer_add(&printer, "†");
    }
}
