#include "lsp/features/hover.h"

#include "lsp/features/hover_graph.h"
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
    lines_operator_facts(lines, op);
    add_block(markup, lines);
}

// The innermost straight-line violation around the offset, if there is one.
static void add_violation(Call *call, Markup *markup, Lines *lines) {
    const Diagnostics *all = open_file_diagnostics(call->file);
    const Diagnostic *found = NULL;
    array_each (diagnostic, all) {
        if (diagnostic->range.start > call->offset) break;
        bool is_off = call->server->settings.disabled_diagnostics & code_set(diagnostic->code);
        if (call->offset < diagnostic->range.end && !is_off && violation_cost(diagnostic->code))
            found = diagnostic;
    }
    if (!found) return;
    lines_violation(lines, found);
    add_block(markup, lines);
    markup_paragraph(markup, violation_cost(found->code));
}

// Outside its terms, a command stands for itself.
static void add_command(Lines *lines) {
    if (lines->command->kind == COMMAND_ASSERT) lines_assertion(lines);
    if (command_is_check(lines->command)) lines_check(lines);
}

json_t *hover(Call *call) {
    Mention mention = document_mention(call->file->document, call->offset);
    if (!mention.command) return NULL;
    Markup markup = {{.arena = &call->arena}, call->server->client.markdown_hover};
    Lines lines = {
        {.arena = &call->arena}, call->file, mention.command, call->server->settings.strict_bounds};

    bool names_operator = !mention.symbol && mention.op != OP_ERROR;
    const Term *term =
        mention.term && !(mention.term->flags & TERM_HAS_ERROR) ? mention.term : NULL;
    if (names_operator) add_operator(&markup, &lines, mention.op);
    if (mention.symbol) {
        lines_symbol(&lines, mention.symbol, term);
    } else if (term) {
        lines_term(&lines, term);
    } else if (!mention.term) {
        add_command(&lines);
    }
    add_block(&markup, &lines);
    add_violation(call, &markup, &lines);
    if (!markup.text.count) return NULL;
    Range range =
        mention.symbol || names_operator || !mention.term ? mention.range : mention.term_range;
    return json_pack("{so so}", "contents", markup_json(&markup), "range",
                     range_json(call->file, range));
}
