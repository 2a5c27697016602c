#include "lsp/navigation/navigation.h"
#include "lsp/navigation/symbol.h"

// Editors ask after each change, and nobody reads an outline this long.
enum { MOST_SYMBOLS = 20000 };

// `shown` maps the symbols so far to their objects.
static void add_to_tree(Call *call, json_t *roots, Map *shown, const Symbol *symbol) {
    json_t *object = symbol_json(call->file, symbol, &call->arena);
    json_t *container = map_get(shown, (uintptr_t)symbol_container(symbol));
    if (container && !json_object_get(container, "children"))
        json_object_set_new(container, "children", json_array());
    json_array_append_new(container ? json_object_get(container, "children") : roots, object);
    map_put(shown, (uintptr_t)symbol, object);
}

json_t *document_symbol(Call *call) {
    Document *document = call->file->document;
    bool as_tree = client_has(&call->server->client,
                              "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");
    Map shown = {.arena = &call->arena};
    json_t *list = json_array();
    uint32_t count = 0;
    for (uint32_t i = 0; i < document_command_count(document); i++) {
        array_each (symbol, &document_command(document, i)->symbols) {
            if ((*symbol)->kind == SYMBOL_TESTER || count == MOST_SYMBOLS) continue;
            count++;
            if (as_tree)
                add_to_tree(call, list, &shown, *symbol);
            else
                json_array_append_new(list,
                                      symbol_information_json(call->file, *symbol, &call->arena));
        }
    }
    return list;
}
