#include "analysis/reading/tokens.h"
#include "lsp/writing/writing.h"

// Those past it keep the colours of the grammar, unless the editor asks for their range.
enum { MOST_TOKENS = 500000, FIELDS = 5 };

typedef struct {
    const Source *source;
    ColumnUnit unit;
    Position last;
    json_t *data;
} Encoder;

static void encode_line(Encoder *self, Token token, Range range) {
    if (json_array_size(self->data) / FIELDS == MOST_TOKENS) return;
    Position start = source_position(self->source, range.start, self->unit);
    Position end = source_position(self->source, range.end, self->unit);
    uint32_t lines = start.line - self->last.line;
    uint32_t fields[FIELDS] = {lines, start.column - (lines ? 0 : self->last.column),
                               end.column - start.column, token.kind, token.traits};
    for (size_t i = 0; i < FIELDS; i++) json_array_append_new(self->data, json_integer(fields[i]));
    self->last = start;
}

// Most clients take no token of several lines.
static void encode(Encoder *self, Token token) {
    uint32_t last = source_line_at(self->source, token.range.end);
    for (uint32_t line = source_line_at(self->source, token.range.start); line <= last; line++) {
        Range part = source_line(self->source, line);
        if (part.start < token.range.start) part.start = token.range.start;
        if (part.end > token.range.end) part.end = token.range.end;
        if (part.start < part.end) encode_line(self, token, part);
    }
}

json_t *semantic_tokens_range(Call *call) {
    Document *document = call->file->document;
    Encoder encoder = {document_source(document), call->file->unit, .data = json_array()};
    Tokens tokens = document_tokens(document, call->range, &call->arena);
    array_each (token, &tokens) encode(&encoder, *token);
    return json_pack("{so}", "data", encoder.data);
}

json_t *semantic_tokens_full(Call *call) {
    call->range = (Range){0, document_source(call->file->document)->text.count};
    return semantic_tokens_range(call);
}
