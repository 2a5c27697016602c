#include "lsp/method.h"
#include "lsp/navigation/navigation.h"

enum { AT_CURSOR = REQUEST | IN_FILE | AT_POSITION };

const Method NAVIGATION_METHODS[] = {
    {"textDocument/definition", definition, AT_CURSOR, "{\"definitionProvider\": true}"},
    {"textDocument/declaration", definition, AT_CURSOR, "{\"declarationProvider\": true}"},
    {"textDocument/typeDefinition", type_definition, AT_CURSOR,
     "{\"typeDefinitionProvider\": true}"},
    {"textDocument/references", references, AT_CURSOR, "{\"referencesProvider\": true}"},
    {"textDocument/documentHighlight", document_highlight, AT_CURSOR,
     "{\"documentHighlightProvider\": true}"},
    {"textDocument/rename", rename_symbol, AT_CURSOR, "{\"renameProvider\": true}"},
    {"textDocument/prepareRename", prepare_rename, AT_CURSOR,
     "{\"renameProvider\": {\"prepareProvider\": true}}"},
    {"textDocument/documentSymbol", document_symbol, REQUEST | IN_FILE,
     "{\"documentSymbolProvider\": true}"},
    {"workspace/symbol", workspace_symbol, REQUEST, "{\"workspaceSymbolProvider\": true}"},
    {"textDocument/foldingRange", folding_range, REQUEST | IN_FILE,
     "{\"foldingRangeProvider\": true}"},
    {"textDocument/selectionRange", selection_range, REQUEST | IN_FILE,
     "{\"selectionRangeProvider\": true}"},
    {"textDocument/prepareCallHierarchy", prepare_call_hierarchy, AT_CURSOR,
     "{\"callHierarchyProvider\": true}"},
    {"callHierarchy/incomingCalls", incoming_calls, REQUEST, NULL},
    {"callHierarchy/outgoingCalls", outgoing_calls, REQUEST, NULL},
    {0},
};
