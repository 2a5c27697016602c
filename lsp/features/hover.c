#include "lsp/features/hover.h"

#include "lsp/features/hover_lines.h"
#include "lsp/markup.h"
#include "lsp/position.h"

static void add_block(Markup *markup, Lines *lines) {
    if (lines->text.count) markup_block(markup, buffer_text(&lines->text));
    buffer_truncate(&lines->text, 0);
}

static void add_operator(Markup *markup, Lines *lines, Op op) {
    const Operator *info = operator_info(op);
    if (info->signature[0]) lines_operator(lines, info);
    add_block(markup, lines);
    if (info->doc[0]) markup_paragraph(markup, info->doc);
}

json_t *hover(Call *call) {
    Mention mention = document_mention(call->file->document, call->offset);
    if (!mention.command) return NULL;
    Markup markup = {{.arena = &call->arena}, call->server->client.markdown_hover};
    Lines lines = {{.arena = &call->arena}, call->file, mention.command};

    bool names_operator = !mention.symbol && mention.op != OP_ERROR;
    const Term *term =
        mention.term && !(mention.term->flags & TERM_HAS_ERROR) ? mention.term : NULL;
    if (names_operator) add_operator(&markup, &lines, mention.op);
    if (mention.symbol) {
        lines_symbol(&lines, mention.symbol, term);
    } else if (term) {
        lines_term(&lines, term);
    }
    add_block(&markup, &lines);
    if (!markup.text.count) return NULL;
    Range range = mention.symbol || names_operator ? mention.range : mention.term_range;
    return json_pack("{so so}", "contents", markup_json(&markup), "range",
                     range_json(call->file, range));
}
