// The bytes are a script. It is analysed and formatted, and a server is asked about places in it.
#include <assert.h>
#include <string.h>

#include "analysis/base/hash.h"
#include "analysis/document/details.h"
#include "analysis/format/format.h"
#include "analysis/graph/analysis.h"
#include "lsp/cli/dot.h"
#include "tests/fuzz/fuzz.h"

enum { PLACES = 2 };

static void analyse(Document *document, Arena *arena) {
    Analysis *analysis = analysis_new(document);
    Diagnostics diagnostics = {.arena = arena};
    analysis_diagnostics(analysis, &diagnostics);
    array_each (diagnostic, &diagnostics) {
        assert(diagnostic->range.start <= diagnostic->range.end);
        assert(diagnostic->range.end <= document_source(document)->text.count);
    }
    Graph graph = graph_build(analysis, document_last_check(document), arena);
    dot_write(&(Buffer){.arena = arena}, &graph);
    analysis_free(analysis);
}

static const char *tokens_of(Document *document, Arena *arena) {
    Buffer out = {.arena = arena};
    for (uint32_t i = 0; i < document_command_count(document); i++) {
        const Syntax *syntax = &document_command(document, i)->syntax;
        for (const Node *node = syntax->nodes; node && node < syntax->nodes + syntax->count;
             node++) {
            Slice text = node->kind == NODE_LIST ? (Slice){"(", 1} : syntax_text(syntax, node);
            buffer_format(&out, "%u %.*s\n", node->size, (int)text.length, text.bytes);
        }
    }
    return buffer_text(&out);
}

static bool is_well_formed(Document *document) {
    for (uint32_t i = 0; i < document_command_count(document); i++)
        if (command_is_malformed(document_command(document, i))) return false;
    return true;
}

static void format(Document *document, Arena *arena) {
    const FormatStyle style = {.indent = FORMAT_USUAL_INDENT};
    const Buffer *text = &document_source(document)->text;
    Edits edits = format_document(document, style, arena);
    Buffer out = {.arena = arena};
    edits_apply(&out, &edits, buffer_text(text), (Range){0, text->count});
    Document *formatted = document_new(buffer_text(&out), out.count);
    require_same("formatting changed a token", tokens_of(document, arena),
                 tokens_of(formatted, arena));
    if (is_well_formed(document)) assert(format_document(formatted, style, arena).count == 0);
    document_free(formatted);
}

static json_t *position_at(const Source *source, uint64_t choice) {
    uint32_t offset = (uint32_t)(choice % (source->text.count + 1));
    Position at = source_position(source, offset, UNIT_BYTE);
    return json_pack("{si si}", "line", at.line, "character", at.column);
}

static void ask(const Source *source, Arena *arena) {
    static const char *const of_file[] = {"diagnostic", "documentSymbol", "foldingRange",
                                          "semanticTokens/full", "codeLens"};
    static const char *const of_place[] = {
        "hover",          "completion",           "signatureHelp",  "definition",
        "typeDefinition", "references",           "rename",         "codeAction",
        "selectionRange", "prepareCallHierarchy", "rangeFormatting"};
    uint64_t choice = hash_bytes(0, buffer_text(&source->text), source->text.count);
    Buffer session = session_new(choice & 1, buffer_text(&source->text), source->text.count);
    for (size_t i = 0; i < COUNT_OF(of_file); i++)
        session_request(&session, arena_format(arena, "textDocument/%s", of_file[i]),
                        json_object());
    for (size_t i = 0; i < PLACES * COUNT_OF(of_place); i++) {
        choice = hash_mix(choice, i);
        json_t *at = position_at(source, choice);
        session_request(
            &session, arena_format(arena, "textDocument/%s", of_place[i % COUNT_OF(of_place)]),
            json_pack("{so s[O] s{sO sO} ss s{} s{si}}", "position", at, "positions", at, "range",
                      "start", at, "end", at, "newName", "x", "context", "options", "tabSize", 4));
    }
    size_t responses = session_run(&session);
    assert(responses == 1 + COUNT_OF(of_file) + PLACES * COUNT_OF(of_place));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    Arena arena = {0};
    Document *document = document_new((const char *)bytes, count);
    analyse(document, &arena);
    format(document, &arena);
    ask(document_source(document), &arena);
    document_free(document);
    arena_free(&arena);
    return 0;
}
