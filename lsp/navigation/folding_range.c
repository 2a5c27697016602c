#include "analysis/navigation/folds.h"
#include "lsp/navigation/navigation.h"

enum { MOST_FOLDS = 20000 };

json_t *folding_range(Call *call) {
    static const char *const kinds[] = {[FOLD_COMMENT] = "comment", [FOLD_FRAME] = "region"};
    json_int_t limit = json_integer_value(
        client_get(&call->server->client, "textDocument.foldingRange.rangeLimit"));
    if (limit <= 0 || limit > MOST_FOLDS) limit = MOST_FOLDS;
    Folds folds = document_folds(call->file->document, (uint32_t)limit, &call->arena);
    json_t *list = json_array();
    array_each (fold, &folds)
        json_array_append_new(list,
                              json_pack("{si si ss*}", "startLine", (int)fold->first, "endLine",
                                        (int)fold->last, "kind", kinds[fold->kind]));
    return list;
}
