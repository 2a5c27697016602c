#include "lsp/writing/text_edit.h"

#include "lsp/position.h"
#include "lsp/transport/wire.h"

json_t *text_edit_json(const OpenFile *file, Edit edit) {
    return json_pack("{so so}", "range", range_json(file, edit.range), "newText",
                     wire_string(edit.text));
}

json_t *text_edits_json(const OpenFile *file, const Edits *edits) {
    json_t *list = json_array();
    array_each (edit, edits) json_array_append_new(list, text_edit_json(file, *edit));
    return list;
}

json_t *workspace_edit_json(const OpenFile *file, const Client *client, const Edits *edits) {
    json_t *list = text_edits_json(file, edits);
    if (!client_has(client, "workspace.workspaceEdit.documentChanges"))
        return json_pack("{s{so}}", "changes", file->uri, list);
    return json_pack("{s[{s{ss sI} so}]}", "documentChanges", "textDocument", "uri", file->uri,
                     "version", file->version, "edits", list);
}
