#include "analysis/term/sort.h"

const Sort sort_bool = {.name = "Bool"}, sort_int = {.name = "Int"}, sort_real = {.name = "Real"},
           sort_string = {.name = "String"}, sort_regex = {.name = "RegLan"},
           sort_error = {.name = "?"};
const Sort sort_sequence = {.name = "Seq", .count = 1, .args = (const Sort *const[]){&sort_string}};

void sort_print(Buffer *out, const Sort *self) {
    if (self->count) buffer_add_char(out, '(');
    buffer_add(out, self->name);
    for (uint32_t i = 0; i < self->count; i++) {
        buffer_add_char(out, ' ');
        sort_print(out, self->args[i]);
    }
    if (self->count) buffer_add_char(out, ')');
}
