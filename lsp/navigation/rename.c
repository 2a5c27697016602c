#include "analysis/navigation/rename.h"

#include <string.h>

#include "lsp/navigation/navigation.h"
#include "lsp/position.h"
#include "lsp/writing/text_edit.h"

// Fails the call if there is none.
static Declaration declaration_to_rename(Call *call, Occurrence *here) {
    Document *document = call->file->document;
    Declaration found = declaration_at(document, call->offset, here, &call->arena);
    if (found.command) return found;
    Op op = document_mention(document, call->offset).op;
    if (op != OP_ERROR)
        call_fail(call, RPC_REQUEST_FAILED, "cannot rename `%s`: it is built in",
                  operator_name(op));
    else
        call_fail(call, RPC_REQUEST_FAILED, "only a name that this file declares can be renamed");
    return found;
}

json_t *prepare_rename(Call *call) {
    Occurrence here;
    Declaration found = declaration_to_rename(call, &here);
    if (!found.command) return NULL;
    const char *text = document_source(call->file->document)->text.items;
    Range range = here.range;
    if (here.is_tester && text[range.start] != '|' &&
        call->offset >= range.start + strlen(TESTER_PREFIX))
        range.start += strlen(TESTER_PREFIX);
    Slice name = syntax_text(&found.command->syntax, found.node);
    return json_pack("{so so}", "range", range_json(call->file, range), "placeholder",
                     wire_string(arena_text(&call->arena, name.bytes, name.length)));
}

json_t *rename_symbol(Call *call) {
    const char *name = wire_text(json_object_get(call->params, "newName"));
    if (!name) return call_fail(call, RPC_INVALID_PARAMS, "`newName` must be a string");
    Occurrence here;
    Declaration found = declaration_to_rename(call, &here);
    if (!found.command) return NULL;
    OpenFile *file = call->file;
    Renaming renaming = rename_declaration(file->document, found, name, &call->arena);
    if (renaming.refusal)
        return call_fail(call, RPC_REQUEST_FAILED, "cannot rename: %s", renaming.refusal);
    return workspace_edit_json(file, &call->server->client, &renaming.edits);
}
