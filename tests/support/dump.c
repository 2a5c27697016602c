#include "tests/support/dump.h"

#include <assert.h>

#include "analysis/describe/describe.h"
#include "analysis/graph/graph.h"

static void dump_range(Buffer *out, Range range) {
    buffer_format(out, " %u-%u", range.start, range.end);
}

static void dump_command(Buffer *out, const Command *command) {
    buffer_format(out, "\n%u %d %d", command->index, command->kind, command->has_errors);
    dump_range(out, command->range);
    array_each (term, &command->terms) describe_smtlib(out, *term, DESCRIBE_SHORT);
    for (uint32_t i = 0; i < command->syntax.count; i++) {
        const Node *node = &command->syntax.nodes[i];
        dump_range(out, node->range);
        buffer_format(out, " %u %d %d", node->size, node->kind, node->op);
        if (node->symbol) dump_range(out, symbol_range(node->symbol));
        if (node->term) sort_print(out, node->term->sort);
    }
}

static void dump_diagnostics(Buffer *out, const Source *source, const Diagnostics *diagnostics) {
    array_each (diagnostic, diagnostics) {
        Position end = source_position(source, diagnostic->range.end, UNIT_UTF16);
        assert(diagnostic->range.start <= diagnostic->range.end);
        assert(diagnostic->range.end <= source->text.count);
        buffer_format(out, "\n%u:%u %s", end.line, end.column, diagnostic->message);
        array_each (related, &diagnostic->related) dump_range(out, related->range);
    }
}

const char *document_dump(Arena *arena, Document *document) {
    Buffer out = {.arena = arena};
    uint32_t count = document_command_count(document);
    for (uint32_t i = 0; i < count; i++) dump_command(&out, document_command(document, i));
    Symbols symbols = document_symbols(document, count, arena);
    array_each (symbol, &symbols) dump_range(&out, symbol_range(*symbol));
    Diagnostics diagnostics = {.arena = arena};
    document_diagnostics(document, &diagnostics);
    document_lints(document, &diagnostics);
    dump_diagnostics(&out, document_source(document), &diagnostics);
    return buffer_text(&out);
}

const char *analysis_dump(Arena *arena, Analysis *analysis) {
    Document *document = analysis_document(analysis);
    Buffer out = {.arena = arena};
    Diagnostics diagnostics = {.arena = arena};
    analysis_diagnostics(analysis, &diagnostics);
    dump_diagnostics(&out, document_source(document), &diagnostics);
    Graph graph = graph_build(analysis, document_last_check(document), arena);
    graph_describe_verdict(&out, &graph);
    array_each (edge, &graph.edges) {
        buffer_format(&out, "\n%u %u %s", edge->from, edge->to, edge->operation);
        dump_range(&out, edge->range);
    }
    return buffer_text(&out);
}
