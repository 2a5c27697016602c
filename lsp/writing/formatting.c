#include "analysis/format/format.h"
#include "lsp/writing/text_edit.h"
#include "lsp/writing/writing.h"

// Small edits leave the user's cursor and marks in place, but editors are slow to apply very many.
enum { MOST_EDITS = 5000 };

static FormatStyle style_of(const Call *call) {
    json_int_t size = json_integer_value(wire_get(call->params, "options.tabSize"));
    if (size > FORMAT_LARGEST_INDENT) size = FORMAT_LARGEST_INDENT;
    return (FormatStyle){size > 0 ? (uint32_t)size : FORMAT_USUAL_INDENT,
                         json_is_false(wire_get(call->params, "options.insertSpaces"))};
}

static json_t *result_json(Call *call, Edits edits) {
    if (edits.count <= MOST_EDITS) return text_edits_json(call->file, &edits);
    Range range = {edits.items[0].range.start, array_last(&edits).range.end};
    Buffer text = {.arena = &call->arena};
    edits_apply(&text, &edits, document_source(call->file->document)->text.items, range);
    // A string in C would end at a NUL, which a comment may hold.
    json_t *whole = json_stringn(text.items, text.count);
    if (!whole) return text_edits_json(call->file, &edits);
    json_t *edit = text_edit_json(call->file, (Edit){range, ""});
    json_object_set_new(edit, "newText", whole);
    return json_pack("[o]", edit);
}

json_t *formatting(Call *call) {
    return result_json(call, format_document(call->file->document, style_of(call), &call->arena));
}

json_t *range_formatting(Call *call) {
    return result_json(
        call, format_range(call->file->document, call->range, style_of(call), &call->arena));
}
