// The workspace is the open documents.
#include "analysis/completion/match.h"
#include "analysis/reading/slice.h"
#include "lsp/navigation/navigation.h"
#include "lsp/navigation/symbol.h"

enum { MOST_SYMBOLS = 200 };

typedef struct {
    const OpenFile *file;
    const Symbol *symbol;
} Hit;

typedef Array(Hit) Hits;

static void search(Call *call, const OpenFile *file, Slice query, Hits by_match[MATCH_NONE]) {
    for (uint32_t i = 0; i < document_command_count(file->document); i++) {
        array_each (symbol, &document_command(file->document, i)->symbols) {
            Match match = match_name(query, (*symbol)->name);
            if (match != MATCH_NONE && (*symbol)->kind != SYMBOL_TESTER)
                array_push(&call->arena, &by_match[match], (Hit){file, *symbol});
        }
    }
}

json_t *workspace_symbol(Call *call) {
    const char *query = wire_text(json_object_get(call->params, "query"));
    if (!query) return call_fail(call, RPC_INVALID_PARAMS, "`query` must be a string");
    Hits by_match[MATCH_NONE] = {0};
    array_each (file, &call->server->files) search(call, *file, slice_of(query), by_match);
    json_t *list = json_array();
    for (Match match = 0; match < MATCH_NONE; match++)
        array_each (hit, &by_match[match])
            if (json_array_size(list) < MOST_SYMBOLS)
                json_array_append_new(
                    list, symbol_information_json(hit->file, hit->symbol, &call->arena));
    return list;
}
