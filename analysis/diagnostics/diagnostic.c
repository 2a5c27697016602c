#include "analysis/diagnostics/diagnostic.h"

#include <stdlib.h>
#include <string.h>

static const CodeInfo codes[] = {
#define CODE(id, name, severity, summary) {name, SEVERITY_##severity, summary},
#include "analysis/diagnostics/codes.def"
#undef CODE
};

const CodeInfo *code_info(Code code) {
    return &codes[code];
}

Code code_find(const char *name) {
    Code code = 0;
    while (code < CODE_COUNT && strcmp(codes[code].name, name) != 0) code++;
    return code;
}

const char *severity_name(Severity severity) {
    static const char *const names[] = {"error", "warning", "information", "hint"};
    return names[severity];
}

Diagnostic *diagnostics_add(Diagnostics *self, Code code, Range range, const char *format, ...) {
    Buffer message = {.arena = self->arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    array_push(self->arena, self,
               (Diagnostic){code, codes[code].severity, range, .message = buffer_text(&message)});
    return &array_last(self);
}

void diagnostics_relate(Diagnostics *self, Range range, const char *format, ...) {
    Buffer message = {.arena = self->arena};
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&message, format, arguments);
    va_end(arguments);
    array_push(self->arena, &array_last(self).related, (Related){range, buffer_text(&message)});
}

static int compare(const void *left, const void *right) {
    const Diagnostic *a = left, *b = right;
    if (a->range.start != b->range.start) return a->range.start < b->range.start ? -1 : 1;
    if (a->range.end != b->range.end) return a->range.end < b->range.end ? -1 : 1;
    if (a->code != b->code) return a->code < b->code ? -1 : 1;
    return strcmp(a->message, b->message);
}

void diagnostics_sort(Diagnostics *self) {
    if (self->count) qsort(self->items, self->count, sizeof *self->items, compare);
}

uint32_t diagnostics_count(const Diagnostics *self, Severity severity) {
    uint32_t count = 0;
    array_each (diagnostic, self) count += diagnostic->severity == severity;
    return count;
}

void diagnostics_drop(Diagnostics *self, CodeSet dropped) {
    uint32_t kept = 0;
    array_each (diagnostic, self)
        if (!(dropped & code_set(diagnostic->code))) self->items[kept++] = *diagnostic;
    self->count = kept;
}

void diagnostics_condense_hints(Diagnostics *self) {
    enum { LISTED = 3 };
    uint32_t total[CODE_COUNT] = {0}, seen[CODE_COUNT] = {0}, kept = 0;
    array_each (diagnostic, self) total[diagnostic->code]++;
    array_each (diagnostic, self) {
        Code code = diagnostic->code;
        if (diagnostic->severity == SEVERITY_HINT && ++seen[code] > LISTED) continue;
        if (seen[code] == LISTED && total[code] > LISTED)
            diagnostic->message = arena_format(self->arena, "%s (and %u more of this kind)",
                                               diagnostic->message, total[code] - LISTED);
        self->items[kept++] = *diagnostic;
    }
    self->count = kept;
}
