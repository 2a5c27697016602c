#include "analysis/format/edit.h"

void edits_apply(Buffer *out, const Edits *self, const char *text, Range range) {
    uint32_t at = range.start;
    array_each (edit, self) {
        buffer_append(out, text + at, edit->range.start - at);
        buffer_add(out, edit->text);
        at = edit->range.end;
    }
    buffer_append(out, text + at, range.end - at);
}
