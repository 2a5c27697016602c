#include "lsp/method.h"
#include "lsp/writing/writing.h"

// In the order of TokenKind, and of the bits of a token's traits.
#define LEGEND                                                                                     \
    "{\"tokenTypes\": [\"keyword\", \"comment\", \"string\", \"number\", \"type\","                \
    " \"typeParameter\", \"function\", \"variable\", \"parameter\", \"enumMember\","               \
    " \"property\", \"macro\"],"                                                                   \
    " \"tokenModifiers\": [\"declaration\", \"readonly\", \"defaultLibrary\"]}"

const Method WRITING_METHODS[] = {
    {"textDocument/completion", completion, REQUEST | IN_FILE | AT_POSITION,
     "{\"completionProvider\": {\"triggerCharacters\": [\"(\", \":\", \".\"]}}"},
    {"textDocument/signatureHelp", signature_help, REQUEST | IN_FILE | AT_POSITION,
     "{\"signatureHelpProvider\": {\"triggerCharacters\": [\" \"], \"retriggerCharacters\": "
     "[\")\"]}}"},
    {"textDocument/semanticTokens/full", semantic_tokens_full, REQUEST | IN_FILE,
     "{\"semanticTokensProvider\": {\"full\": true, \"legend\": " LEGEND "}}"},
    {"textDocument/semanticTokens/range", semantic_tokens_range, REQUEST | IN_FILE | IN_RANGE,
     "{\"semanticTokensProvider\": {\"range\": true}}"},
    {"textDocument/formatting", formatting, REQUEST | IN_FILE,
     "{\"documentFormattingProvider\": true}"},
    {"textDocument/rangeFormatting", range_formatting, REQUEST | IN_FILE | IN_RANGE,
     "{\"documentRangeFormattingProvider\": true}"},
    {0},
};
